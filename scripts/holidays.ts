// Writes the holiday library's answers as a table, because loading the library takes as long as a whole report.
// Run `npx tsx scripts/holidays.ts` after upgrading date-holidays, or adding a network in another country.
import {execFileSync} from 'node:child_process';
import {writeFileSync} from 'node:fs';
import {pathToFileURL} from 'node:url';
import '../source/networks/index.ts';
import {networks} from '../source/model/network.ts';
import {holidaysIn} from '../source/store/holiday-library.ts';

export const years = {first: 2010, last: 2050};

/** What the table must hold: the countries of the built-in networks, and Korea, which users' networks take from it too. */
export function holidaysFromLibrary(): Record<string, Record<string, string>> {
	const countries = new Set(['KR', ...networks.flatMap(({country}) => country ?? [])]);
	return Object.fromEntries([...countries].map(country => [country, holidaysIn(country, years)]));
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
	const path = 'source/model/holiday-table.ts';
	writeFileSync(
		path,
		`// Made by scripts/holidays.ts: do not edit. The dates are computed by date-holidays (commenthol and contributors,
// https://github.com/commenthol/date-holidays), whose holiday rules draw on Wikipedia and are under CC BY-SA 4.0.

export const holidayYears = ${JSON.stringify(years)};

/** Each public holiday's dates, as YYMMDD, by country. */
export const holidayTable: Record<string, Record<string, string>> = ${JSON.stringify(holidaysFromLibrary(), null, 1)};
`,
	);
	execFileSync('npx', ['biome', 'format', '--write', path], {stdio: 'inherit'});
}

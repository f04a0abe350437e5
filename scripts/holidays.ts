// Writes the holiday library's answers as a table, because loading the library takes as long as a whole report.
// Run `npx tsx scripts/holidays.ts` after upgrading date-holidays.
import {execFileSync} from 'node:child_process';
import {writeFileSync} from 'node:fs';
import {holidaysFromLibrary, years} from './holidays-from-library.ts';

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

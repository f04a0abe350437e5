import Holidays from 'date-holidays';

export const years = {first: 2010, last: 2050};

const countries = ['KR', 'US', 'NL'];
const millisecondsInDay = 86_400_000;

/** Each public holiday's dates as "YYMMDD YYMMDD…". A holiday of several days has a date for each. */
function datesByName(country: string): Record<string, string> {
	const library = new Holidays(country, {types: ['public']});
	const dates = new Map<string, Set<string>>();
	for (let year = years.first; year <= years.last; year++) {
		for (const {name, date, start, end} of library.getHolidays(year, 'en')) {
			const own = dates.get(name) ?? new Set();
			const length = Math.round((end.getTime() - start.getTime()) / millisecondsInDay);
			for (let index = 0; index < length; index++) {
				const day = new Date(Date.parse(date.slice(0, 10)) + index * millisecondsInDay);
				own.add(day.toISOString().slice(2, 10).replaceAll('-', ''));
			}
			dates.set(name, own);
		}
	}
	return Object.fromEntries([...dates].map(([name, own]) => [name, [...own].join(' ')]));
}

/** What source/model/holiday-table.ts must hold. */
export function holidaysFromLibrary(): Record<string, Record<string, string>> {
	return Object.fromEntries(countries.map(country => [country, datesByName(country)]));
}

// The only user of date-holidays. Loading it takes as long as a whole report, so reports read its stored answers.

import Holidays from 'date-holidays';
import {t} from '../language/messages.ts';
import {UsageError} from '../model/errors.ts';
import {nearest} from '../model/suggest.ts';

const millisecondsInDay = 86_400_000;

/** Each public holiday's dates as "YYMMDD YYMMDD…". A holiday of several days has a date for each. */
export function holidaysIn(code: string, years: {first: number; last: number}): Record<string, string> {
	const [country, state] = code.split('-');
	const library = new Holidays({country, state}, {types: ['public']});
	const dates = new Map<string, Set<string>>();
	for (let year = years.first; year <= years.last; year++) {
		for (const {name, date, start, end} of library.getHolidays(year, 'en')) {
			// An afternoon off is no holiday, and a change of the clocks makes a day an hour short.
			const length = Math.floor((end.getTime() - start.getTime()) / millisecondsInDay + 0.1);
			for (let index = 0; index < length; index++) {
				const day = new Date(Date.parse(date.slice(0, 10)) + index * millisecondsInDay);
				dates.set(name, (dates.get(name) ?? new Set<string>()).add(day.toISOString().slice(2, 10).replaceAll('-', '')));
			}
		}
	}
	return Object.fromEntries([...dates].map(([name, own]) => [name, [...own].join(' ')]));
}

/** Codes that people use for a country, and ISO does not. */
const otherCodes: Record<string, string> = {UK: 'GB', USA: 'US'};

/** "US" or "AU-NSW", from a code or a country's English name. */
export function parseCountry(text: string): string {
	const library = new Holidays();
	const typed = text.trim().toUpperCase();
	const countries = library.getCountries('en');
	const named = Object.keys(countries).find(code => countries[code].toUpperCase() === typed);
	const [country, ...rest] = (named ?? otherCodes[typed] ?? typed).split('-');
	const state = rest.join('-');
	const isKnown = Object.hasOwn(countries, country);
	const states = (isKnown && library.getStates(country, 'en')) || {};
	if (isKnown && (!state || Object.hasOwn(states, state))) return state ? `${country}-${state}` : country;
	const all = Object.entries(isKnown ? states : countries);
	const wanted = isKnown ? state : typed;
	const close = nearest(wanted, all.flat());
	const found = all
		.filter(
			([code, name]) =>
				close.includes(code) || close.includes(name) || (wanted.length > 3 && name.toUpperCase().includes(wanted)),
		)
		.map(([code, name]) => `${isKnown ? `${country}-` : ''}${code} (${name})`);
	throw new UsageError(
		t('--{flag} does not take "{text}".', {flag: 'country', text}),
		[
			found.length > 0 && t('Did you mean {found, list, or}?', {found: found.slice(0, 4)}),
			t('It takes the two-letter code of a country, such as US, or of a region, such as AU-NSW.'),
		]
			.filter(Boolean)
			.join(' '),
	);
}

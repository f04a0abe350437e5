import {firstDayOf, formatMonth, lastDayOf, monthNames, monthOfYear, yearOfMonth} from '../../model/calendar.ts';
import {UsageError} from '../../model/errors.ts';
import {parseScenario} from '../../model/filter-values.ts';
import {describeHours, parseHours} from '../../model/hours.ts';
import {describePeriod, formatPeriod, parsePeriod} from '../../model/period.ts';
import {counted} from '../../model/wording.ts';
import {coveredMonths} from '../covered.ts';
import type {Screen} from '../screen.ts';
import type {Choice} from './search.ts';

/** What was typed, if it can be read, and then the ready choices that contain it. */
function withTyped(choices: Choice[], query: string, read: (text: string) => Choice): Choice[] {
	const text = query.trim();
	const found = choices.filter(({label, detail}) => `${label} ${detail}`.toLowerCase().includes(text.toLowerCase()));
	try {
		const typed = text === '' ? undefined : read(text);
		if (!typed) return found;
		return [
			choices.find(({value}) => value === typed.value) ?? typed,
			...found.filter(({value}) => value !== typed.value),
		];
	} catch (error) {
		if (error instanceof UsageError) return found;
		throw error;
	}
}

export function periodChoices({world, scene}: Screen, query: string, none: string): Choice[] {
	const months = coveredMonths(world.library, scene.filters.network).toReversed();
	const years = [...new Set(months.map(yearOfMonth))].map(year => ({
		value: String(year),
		label: String(year),
		detail: counted(months.filter(month => yearOfMonth(month) === year).length, 'month'),
	}));
	const latest = months.length > 12 ? [{from: firstDayOf(months[0] - 11), to: lastDayOf(months[0])}] : [];
	const choices = [
		{value: '', label: none, detail: ''},
		...latest.map(span => ({
			value: formatMonth(months[0] - 11).concat('..', formatMonth(months[0])),
			label: 'The latest 12 months',
			detail: describePeriod(span),
		})),
		...years,
		...months.map(month => ({
			value: formatMonth(month),
			label: formatMonth(month),
			detail: monthNames[monthOfYear(month) - 1],
		})),
	];
	return withTyped(choices, query, text => {
		const period = parsePeriod(text);
		const value = formatPeriod(period);
		return {value: value === '..' ? '' : value, label: describePeriod(period)};
	});
}

const usualHours = {'7-9': 'morning rush', '11-14': 'lunch', '18-20': 'evening rush', '22-2': 'late night'};

export function hourChoices(query: string): Choice[] {
	const read = (text: string): Choice => {
		const hours = parseHours(text);
		return {value: `${hours.from}-${hours.to}`, label: describeHours(hours)};
	};
	const usual = Object.entries(usualHours).map(([text, detail]) => ({...read(text), detail}));
	return withTyped([{value: '', label: 'All hours', detail: ''}, ...usual], query, read);
}

export function scenarioChoices(query: string): Choice[] {
	const read = (text: string): Choice => {
		parseScenario(text);
		return {value: text, label: text, detail: ''};
	};
	const examples = ['weekend=+10%', 'workday=-10%', 'holiday=+20%'].map(read);
	return withTyped([{value: '', label: 'No what-if', detail: ''}, ...examples], query, read);
}

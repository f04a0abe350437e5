import {firstDayOf, formatMonth, lastDayOf, monthNames, monthOfYear, yearOfMonth} from '../../model/calendar.ts';
import {UsageError} from '../../model/errors.ts';
import {parseScenario} from '../../model/filter-values.ts';
import type {Filters} from '../../model/filters.ts';
import {describeHours, parseHours} from '../../model/hours.ts';
import {lineKey} from '../../model/names.ts';
import {type Network, networkOf} from '../../model/network.ts';
import {describePeriod, formatPeriod, parsePeriod} from '../../model/period.ts';
import {namesOf} from '../../model/stations.ts';
import {counted} from '../../model/wording.ts';
import {ownViews} from '../../views/run-view.ts';
import {coveredMonths, type Library} from '../library.ts';
import type {Screen} from '../screen.ts';
import type {Choice} from './search.ts';

export function lineChoices(library: Library, network: Network, kind: 'lines' | 'routes'): Choice[] {
	if (!networkOf(network).gates) return [];
	return library.remember(`${kind} of ${network}`, () => {
		const {stations} = library.data.ridership(network);
		return stations[kind].map(name => {
			const places = stations.places.filter(place => place.stops.some(stop => stop[kind].includes(name)));
			const names = [lineKey(name), `Line ${lineKey(name)}`];
			return {value: name, label: name, names, isLine: true, detail: counted(places.length, 'station')};
		});
	});
}

/** The stations of the chosen lines, busiest first. */
export function stationChoices(
	library: Library,
	{network, line, route, names}: Filters & {network: Network},
): Choice[] {
	return library.remember(`stations of ${JSON.stringify([network, line, route, names])}`, () => {
		const own = ownViews.get(network)?.insteadOfCounts?.stations(library.data);
		if (own)
			return own.map(({name, code, otherNames, detail}) => ({
				value: name,
				label: name,
				names: [code, ...otherNames],
				detail,
				lines: [code],
			}));
		const {stations} = library.data.ridership(network);
		const {rows} = library.panels('ranking', {network, line, route, names})[0];
		const ranks = new Map(rows.map(({station}, rank) => [station, rank]));
		const isOn = (own: string[], chosen?: string[]): boolean => !chosen || own.some(name => chosen.includes(name));
		return stations.places
			.filter(place => place.stops.some(stop => isOn(stop.lines, line) && isOn(stop.routes, route)))
			.map(place => {
				const label = stations.nameOf(place, names);
				const detail = (names ?? 'ko') === 'ko' ? place.translations?.en : place.name;
				return {value: label, label, names: namesOf(place), lines: place.lines, detail};
			})
			.sort((a, b) => (ranks.get(a.value) ?? rows.length) - (ranks.get(b.value) ?? rows.length));
	});
}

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

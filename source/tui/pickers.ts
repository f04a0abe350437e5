import {rollups} from 'd3-array';
import {convertHangulToQwerty, convertQwertyToAlphabet, disassemble, getChoseong, romanize} from 'es-hangul';
import {describeMonth, describePeriod, monthInWords} from '../language/dates.ts';
import {type Message, msg, say, t} from '../language/messages.ts';
import {formatMonth, yearOfMonth} from '../model/calendar.ts';
import {categoryChoices, categoryName} from '../model/categories.ts';
import {UsageError} from '../model/errors.ts';
import {formatFilters, parseFilters} from '../model/filter-flags.ts';
import {parseScenario} from '../model/filter-values.ts';
import type {FilterName} from '../model/filters.ts';
import {describeHours, parseHours} from '../model/hours.ts';
import {compareNames, lineKey, withoutBrackets} from '../model/names.ts';
import {networkName, networkOf, networks} from '../model/network.ts';
import {baselineNames, formatPeriod, latestNames, type Period, parseNamedPeriod, spanOfYear} from '../model/period.ts';
import {remembered} from '../model/remembered.ts';
import {namesOf} from '../model/stations.ts';
import {nearest} from '../model/suggest.ts';
import {ownViews} from '../views/own-views.ts';
import {resolvePeriod} from '../views/periods.ts';
import {filterPhrases} from '../views/run-view.ts';
import type {NetworkFilters} from '../views/view.ts';
import {openJourney, openLine, openStation} from './actions/navigate.ts';
import {areaSetsOf, coveredMonths, coveredSpan, currentAreaSet, type Library} from './library.ts';
import type {Screen} from './screen.ts';
import {
	changed,
	filtered,
	openingScene,
	type PickerDialog,
	type PickerName,
	pickerDialog,
	type State,
} from './state.ts';

export interface Choice {
	value: string;
	label: string;
	/** Every name that finds it, beside its label. */
	names?: string[];
	detail?: string;
	/** Lines to show beside it, in their colours. */
	lines?: string[];
	/** It is itself a line or route. */
	isLine?: boolean;
	/** It was typed for a period, and is a type of day. */
	isDayType?: boolean;
	/** It acts on what was typed, and is not one of the things listed. */
	isNew?: boolean;
	/** The key that leads to it. */
	key?: string;
}

const bare = (text: string): string => text.normalize('NFC').replace(/[^\p{L}\p{N}]/gu, '');

/** Syllables are taken apart, so that a half-typed one already matches. */
const spelled = (text: string): string => disassemble(bare(text).toLowerCase());

const formsOf = remembered((choice: Choice): string[] => {
	const names = [...new Set([choice.label, ...(choice.names ?? [])].flatMap(name => [name, withoutBrackets(name)]))];
	const korean = names.map(name => name.replace(/[^가-힣]/g, '')).filter(Boolean);
	return [...names.map(spelled), ...korean.flatMap(name => [getChoseong(name), romanize(name)])];
}, new WeakMap());

function closeness(forms: string[], wanted: string): number {
	if (wanted === '') return Number.POSITIVE_INFINITY;
	if (forms.includes(wanted)) return 0;
	if (forms.some(form => form.startsWith(wanted))) return 1;
	return forms.some(form => form.includes(wanted)) ? 2 : Number.POSITIVE_INFINITY;
}

/** The choices that a query finds, best first and otherwise in their own order. */
export function search(choices: Choice[], query: string): Choice[] {
	if (query.trim() === '') return choices;
	const readings: Array<[text: string, penalty: number]> = [
		[query, 0],
		[query.replace(/(역|station)\s*$/i, ''), 0.5],
		// Typed with the keyboard in the other language.
		[convertQwertyToAlphabet(query), 3],
		[convertHangulToQwerty(query), 3],
	];
	const wanted = readings.map(([text, penalty]) => [spelled(text), penalty] as const);
	const found = choices
		.map(choice => ({
			choice,
			score: Math.min(...wanted.map(([text, more]) => closeness(formsOf(choice), text) + more)),
		}))
		.filter(({score}) => Number.isFinite(score))
		.sort((a, b) => a.score - b.score);
	if (found.length > 0) return found.map(({choice}) => choice);
	const slips = nearest(wanted[0][0], choices.flatMap(formsOf));
	return choices.filter(choice => formsOf(choice).some(form => slips.includes(form)));
}

function lineChoices(library: Library, {network, names}: NetworkFilters, kind: 'lines' | 'routes'): Choice[] {
	if (!networkOf(network).gates) return [];
	return library.remember(`${kind} of ${network} in ${names}`, () => {
		const {stations} = library.data.ridership(network);
		return stations[kind].map(name => {
			const places = stations.places.filter(place => place.stops.some(stop => stop[kind].includes(name)));
			const label = stations.lineName(name, names);
			return {
				value: label,
				label,
				names: [name, stations.lineName(name, 'en'), lineKey(name), `Line ${lineKey(name)}`],
				isLine: true,
				detail: t('{count, plural, one {# station} other {# stations}}', {count: places.length}),
			};
		});
	});
}

/** Those of the current set, in the order of their names. */
function areaChoices(library: Library, filters: NetworkFilters): Choice[] {
	const set = currentAreaSet(library, filters) ?? areaSetsOf(library, filters.network)[0];
	return library.remember(`areas of ${JSON.stringify([filters.network, set?.name, filters.names])}`, () =>
		rollups(
			set?.areas.values() ?? [],
			same => same.length,
			area => area,
		)
			.map(([area, count]) => ({
				value: set.nameOf(area, filters.names),
				label: set.nameOf(area, filters.names),
				names: set.spellingsOf(area),
				detail: t('{count, plural, one {# station} other {# stations}}', {count}),
			}))
			.sort((a, b) => compareNames(a.label, b.label)),
	);
}

/** The stations of the chosen lines and areas, busiest first. */
function stationChoices(library: Library, {network, line, route, area, areas, names}: NetworkFilters): Choice[] {
	return library.remember(`stations of ${JSON.stringify([network, line, route, area, areas, names])}`, () => {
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
		const {rows} = library.panels('ranking', {network, line, route, area, areas, names})[0];
		const ranks = new Map(rows.map(({station}, rank) => [station, rank]));
		const isOn = (own: string[], chosen?: string[]): boolean =>
			!chosen || own.some(name => chosen.includes(stations.lineName(name, names)));
		return stations.places
			.filter(place => place.stops.some(stop => isOn(stop.lines, line) && isOn(stop.routes, route)))
			.map(place => {
				const label = stations.nameOf(place, names);
				const detail = (names ?? 'ko') === 'ko' ? place.translations?.en : place.name;
				const lines = place.lines.map(name => stations.lineName(name, names));
				return {value: label, label, names: namesOf(place), lines, detail};
			})
			.filter(({value}) => !area || ranks.has(value))
			.sort((a, b) => (ranks.get(a.value) ?? rows.length) - (ranks.get(b.value) ?? rows.length));
	});
}

/** What was typed, if it can be read, and then the ready choices that contain it. */
function withTyped(choices: Choice[], query: string, read: (text: string) => Choice): Choice[] {
	const text = query.trim();
	const found = choices.filter(({label, detail, names = []}) =>
		[label, detail, ...names].join(' ').toLowerCase().includes(text.toLowerCase()),
	);
	try {
		if (text === '') return found;
		const typed = read(text);
		const isTyped = ({value}: Choice): boolean => value === typed.value;
		return [choices.find(isTyped) ?? typed, ...found.filter(choice => !isTyped(choice))];
	} catch (error) {
		if (error instanceof UsageError) return found;
		throw error;
	}
}

/** The years and months that have data, latest first. */
function datesWithData({world, scene}: Screen): Choice[] {
	const months = coveredMonths(world.library, scene.filters.network).toReversed();
	const years = [...new Set(months.map(yearOfMonth))].map(year => ({
		value: String(year),
		label: describePeriod(spanOfYear(year)),
		detail: t('{count, plural, one {# month} other {# months}}', {
			count: months.filter(month => yearOfMonth(month) === year).length,
		}),
	}));
	return [
		...years,
		...months.map(month => ({
			value: formatMonth(month),
			label: describeMonth(month),
			names: [formatMonth(month), monthInWords(month)],
		})),
	];
}

function periodChoice(period: Period = {}): Choice {
	const value = formatPeriod(period);
	return {value: value === '..' ? '' : value, label: describePeriod(period)};
}

function dayTypeChoice(text: string): Choice {
	const {days = 'all'} = parseFilters({days: [text]});
	return {value: days, label: filterPhrases({days})[0] ?? t('All days'), isDayType: true};
}

/** The latest month and year are kept as their dates, so that `[` and `]` can step from them. */
function periodChoices(screen: Screen, query: string): Choice[] {
	const {library} = screen.world;
	const {network, hours, daypart} = screen.scene.filters;
	const dated = (period: Period): Period | undefined =>
		period.named
			? library.remember(JSON.stringify([network, period, hours, daypart]), () =>
					resolvePeriod(library.data, {network, period, hours, daypart}),
				)
			: period;
	const latest = (named: Period['named'], label: string): Choice[] => {
		const period = dated({named});
		return period ? [{...periodChoice(period), label, detail: describePeriod(period)}] : [];
	};
	const choices = [
		{value: '', label: t('All dates')},
		...latest('latest', t('The latest whole month')),
		...latest('latest-year', t('The latest 12 months')),
		...datesWithData(screen),
	];
	return [
		...withTyped([], query, dayTypeChoice),
		...withTyped(choices, query, text => periodChoice(dated(parseNamedPeriod(text, latestNames)))),
	];
}

function baselineChoices(screen: Screen, query: string): Choice[] {
	const choices = [
		{value: '', label: t('Choose for me')},
		{value: 'last-year', label: t('A year before##baseline')},
		{value: 'previous', label: t('The period before##baseline')},
		...datesWithData(screen),
	];
	return withTyped(choices, query, text => periodChoice(parseNamedPeriod(text, baselineNames)));
}

const usualHours = {
	'7-9': msg('morning rush##usual hours'),
	'11-14': msg('lunch##usual hours'),
	'18-20': msg('evening rush##usual hours'),
	'22-2': msg('late night##usual hours'),
};

function hourChoices(_: Screen, query: string): Choice[] {
	const read = (text: string): Choice => {
		const hours = parseHours(text);
		return {value: `${hours.from}-${hours.to}`, label: describeHours(hours)};
	};
	const usual = Object.entries(usualHours).map(([text, detail]) => ({...read(text), detail: say(detail)}));
	return withTyped([{value: '', label: t('All hours'), detail: ''}, ...usual], query, read);
}

function scenarioChoices(_: Screen, query: string): Choice[] {
	const read = (text: string): Choice => {
		const {target, percent} = parseScenario(text);
		const [days] = withTyped([], target, dayTypeChoice);
		const change = `${percent < 0 ? '' : '+'}${percent}%`;
		return {value: `${days?.value ?? target}=${change}`, label: `${days?.label ?? target} ${change}`};
	};
	const examples = ['weekend=+10%', 'workday=-10%', 'holiday=+20%'].map(read);
	return withTyped([{value: '', label: t('No what-if'), detail: ''}, ...examples], query, read);
}

export interface Picker {
	title: Message;
	/** Shown in the empty field, where there is more to say than to search. */
	prompt?: Message;
	/** The filter whose values it starts with. */
	filter?: FilterName;
	isMultiple?: boolean;
	isWide?: boolean;
	/** A choice whose value is empty clears the filter. */
	choices(screen: Screen, query: string): Choice[];
	apply(screen: Screen, chosen: Choice[], dialog: PickerDialog): State;
}

const valuesOf = (chosen: Choice[]): string[] => chosen.map(({value}) => value).filter(Boolean);

function setting(filter: FilterName): {filter: FilterName; apply(screen: Screen, chosen: Choice[]): State} {
	return {
		filter,
		apply: ({state}, chosen) => filtered(state, {[filter]: parseFilters({[filter]: valuesOf(chosen)})[filter]}),
	};
}

function several(title: Message, all: Message, filter: 'line' | 'route' | 'area' | 'station'): Picker {
	const choicesOf = ({world: {library}, scene: {filters}}: Screen): Choice[] =>
		filter === 'station'
			? stationChoices(library, filters)
			: filter === 'area'
				? areaChoices(library, filters)
				: lineChoices(library, filters, `${filter}s`);
	return {
		title,
		filter,
		isMultiple: true,
		isWide: filter === 'station',
		choices: (screen, query) => [...(query ? [] : [{value: '', label: say(all)}]), ...search(choicesOf(screen), query)],
		apply({state, scene}, chosen) {
			const names = valuesOf(chosen);
			// Stations chosen on other lines, or in other areas, would leave nothing to show.
			const others =
				filter === 'station' || names.length === 0
					? {}
					: {station: undefined, ...(filter !== 'area' && {line: undefined, route: undefined})};
			const split = scene.filters.split === filter && names.length > 1 ? filter : undefined;
			return filtered(state, {...others, split, [filter]: names.length > 0 ? names : undefined});
		},
	};
}

const anyStation = ({world: {library}, scene: {filters}}: Screen, query: string): Choice[] =>
	search(stationChoices(library, {network: filters.network, names: filters.names}), query);

export function currentValues({scene, period}: Screen, {filter}: Picker): string[] {
	if (filter === 'period') return period ? [formatPeriod(period)] : [];
	if (filter === 'category' || filter === 'line' || filter === 'route' || filter === 'area' || filter === 'station')
		return scene.filters[filter] ?? [];
	return formatFilters(scene.filters).find(([name]) => name === filter)?.[1] ?? [];
}

/** The others are with their actions, which build on these. */
export type FilterPickerName = Exclude<PickerName, 'anything' | 'bookmark' | 'file'>;

export const pickers: Record<FilterPickerName, Picker> = {
	line: several(msg('Lines##filter'), msg('All lines'), 'line'),
	route: several(msg('Routes, as riders know them'), msg('All routes'), 'route'),
	area: several(msg('Areas##filter'), msg('All areas'), 'area'),
	station: several(msg('Stations, busiest first'), msg('All stations'), 'station'),
	category: {
		title: msg('Fares or kinds of rider'),
		isMultiple: true,
		choices(
			{
				world: {library},
				scene: {
					filters: {network},
				},
			},
			query,
		) {
			const choices = library.remember(`categories of ${network}`, () =>
				categoryChoices(network, library.data.ridership(network).categories).map(({name, members}) => ({
					value: name,
					label: categoryName(name),
					names: [name],
					detail: members.length > 1 ? t('{count, number} categories', {count: members.length}) : undefined,
				})),
			);
			return [...(query ? [] : [{value: '', label: t('All riders')}]), ...search(choices, query)];
		},
		filter: 'category',
		apply: ({state}, chosen) => filtered(state, {category: valuesOf(chosen).length > 0 ? valuesOf(chosen) : undefined}),
	},
	search: {
		title: msg('Go to a station or line'),
		isWide: true,
		prompt: msg('Type any of its names'),
		choices({world: {library}, scene: {filters}}, query) {
			const {network, names} = filters;
			return search([...stationChoices(library, {network, names}), ...lineChoices(library, filters, 'lines')], query);
		},
		apply: (screen, [{value, isLine}]) =>
			isLine
				? openLine(screen, {line: [value], route: undefined, area: undefined, station: undefined})
				: openStation(screen, [value]),
	},
	origin: {
		title: msg('A journey from'),
		isWide: true,
		choices: anyStation,
		apply: ({state}, [{value}]) => ({...state, dialog: pickerDialog('destination', [value])}),
	},
	destination: {
		title: msg('A journey to'),
		isWide: true,
		choices: anyStation,
		apply: (screen, [{value}], {chosen: [origin]}) =>
			value === origin
				? {...screen.state, dialog: pickerDialog('destination', [origin])}
				: openJourney(screen, [origin, value]),
	},
	period: {
		title: msg('Period##filter'),
		prompt: msg('Or type 2019-05-17, 2019-03..2020-02 or workday'),
		filter: 'period',
		choices: periodChoices,
		apply(screen, chosen) {
			const [{value, isDayType}] = chosen;
			if (isDayType) return setting('days').apply(screen, value === 'all' ? [] : chosen);
			const {period} = parseFilters({period: valuesOf(chosen)});
			return changed(screen.state, {filters: {...screen.scene.filters, period}, isAllTime: !period || undefined});
		},
	},
	baseline: {
		title: msg('The earlier period to compare with'),
		prompt: msg('Or type 2019-03..2020-02'),
		choices: baselineChoices,
		...setting('compare'),
	},
	hours: {title: msg('Hours##filter'), prompt: msg('Or type 9-17'), choices: hourChoices, ...setting('hours')},
	scenario: {
		title: msg('A what-if beside the forecast'),
		prompt: msg('Or type a day type, line or station, then =+5%'),
		choices: scenarioChoices,
		...setting('scenario'),
	},
	network: {
		title: msg('Network##filter'),
		filter: 'network',
		choices({world: {library}}, query) {
			// With users' networks there may be many, and one without data has nothing to show.
			const filled = networks.filter(({id}) => library.data.hasNetwork(id));
			const choices = (filled.some(({isUsers}) => isUsers) ? filled : networks).map(({id: network, name}) => {
				const span = coveredSpan(library, network);
				const detail = span ? describePeriod(span) : library.data.hasNetwork(network) ? '' : t('nothing imported');
				return {value: network, label: networkName(network), names: [network, name], detail};
			});
			return search(choices, query);
		},
		apply({state, scene}, [{value}]) {
			if (value === scene.filters.network) return state;
			// Lines, stations and dates mean nothing in another network.
			const fresh = openingScene({network: value, correlate: scene.filters.correlate});
			return changed(state, {...fresh, tab: scene.tab, marks: undefined, isAllTime: undefined}, []);
		},
	},
};

export function openPicker(name: FilterPickerName): (screen: Screen) => State {
	return screen => {
		const chosen = currentValues(screen, pickers[name]);
		const found = pickers[name].choices(screen, '').findIndex(({value}) => value === chosen[0]);
		return {...screen.state, dialog: pickerDialog(name, chosen, Math.max(0, found))};
	};
}

import {describePeriod} from '../../language/dates.ts';
import {type Message, msg, say, t} from '../../language/messages.ts';
import {categoryChoices, categoryName} from '../../model/categories.ts';
import {formatFilters, parseFilters} from '../../model/filter-flags.ts';
import type {FilterName} from '../../model/filters.ts';
import {networkName, networks} from '../../model/network.ts';
import {formatPeriod} from '../../model/period.ts';
import {openJourney, openLine, openStation} from '../actions/navigate.ts';
import {coveredSpan} from '../library.ts';
import type {Screen} from '../screen.ts';
import {
	changed,
	filtered,
	openingScene,
	type PickerDialog,
	type PickerName,
	pickerDialog,
	type State,
} from '../state.ts';
import {areaChoices, lineChoices, stationChoices} from './network-choices.ts';
import {type Choice, search} from './search.ts';
import {baselineChoices, hourChoices, periodChoices, scenarioChoices} from './typed-choices.ts';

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

function currentValues({scene, period}: Screen, {filter}: Picker): string[] {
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
		choices({world: {library}, scene}, query) {
			const {network} = scene.filters;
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

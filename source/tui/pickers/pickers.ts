import {formatFilters, parseFilters} from '../../model/filter-flags.ts';
import type {FilterName} from '../../model/filters.ts';
import {networks} from '../../model/network.ts';
import {describePeriod} from '../../model/period.ts';
import {openLine, openStation} from '../actions/drill.ts';
import {coveredSpan} from '../library.ts';
import type {Screen} from '../screen.ts';
import {changed, filtered, openingState, type PickerName, type State} from '../state.ts';
import {hourChoices, lineChoices, periodChoices, scenarioChoices, stationChoices} from './choices.ts';
import {type Choice, search} from './search.ts';

export interface Picker {
	title: string;
	/** Shown in the empty field. */
	prompt: string;
	/** The filter whose values it starts with. */
	filter?: FilterName;
	isMultiple?: boolean;
	/** A choice whose value is empty clears the filter. */
	choices(screen: Screen, query: string): Choice[];
	apply(screen: Screen, chosen: Choice[]): State;
}

const valuesOf = (chosen: Choice[]): string[] => chosen.map(({value}) => value).filter(Boolean);

function setting(filter: FilterName): Pick<Picker, 'filter' | 'apply'> {
	return {
		filter,
		apply: ({state}, chosen) => filtered(state, {[filter]: parseFilters({[filter]: valuesOf(chosen)})[filter]}),
	};
}

function several(
	filter: 'line' | 'route' | 'station',
	choicesOf: (screen: Screen) => Choice[],
): Omit<Picker, 'title' | 'prompt'> {
	return {
		filter,
		isMultiple: true,
		choices: (screen, query) => [
			...(query ? [] : [{value: '', label: `All ${filter}s`}]),
			...search(choicesOf(screen), query),
		],
		apply({state, scene}, chosen) {
			const names = valuesOf(chosen);
			// Stations chosen on other lines would leave nothing to show.
			const others =
				filter === 'station' || names.length === 0 ? {} : {line: undefined, route: undefined, station: undefined};
			const split = scene.filters.split === filter && names.length > 1 ? filter : undefined;
			return filtered(state, {...others, split, [filter]: names.length > 0 ? names : undefined});
		},
	};
}

export function currentValues({scene}: Screen, {filter}: Picker): string[] {
	if (filter === 'line' || filter === 'route' || filter === 'station') return scene.filters[filter] ?? [];
	return formatFilters(scene.filters).find(([name]) => name === filter)?.[1] ?? [];
}

export const pickers: Record<PickerName, Picker> = {
	line: {
		title: 'Lines',
		prompt: 'Type to search',
		...several('line', ({world, scene}) => lineChoices(world.library, scene.filters.network, 'lines')),
	},
	route: {
		title: 'Routes, as riders know them',
		prompt: 'Type to search',
		...several('route', ({world, scene}) => lineChoices(world.library, scene.filters.network, 'routes')),
	},
	station: {
		title: 'Stations, busiest first',
		prompt: 'Type to search',
		...several('station', ({world, scene}) => stationChoices(world.library, scene.filters)),
	},
	search: {
		title: 'Go to a station or line',
		prompt: 'Type any of its names',
		choices({world: {library}, scene: {filters}}, query) {
			const {network, names} = filters;
			return search([...stationChoices(library, {network, names}), ...lineChoices(library, network, 'lines')], query);
		},
		apply: (screen, [{value, isLine}]) =>
			isLine ? openLine(screen, {line: [value], route: undefined, station: undefined}) : openStation(screen, [value]),
	},
	period: {
		title: 'Period',
		prompt: 'Or type 2019-05-17, or 2019-03..2020-02',
		choices: (screen, query) => periodChoices(screen, query, 'All dates'),
		...setting('period'),
	},
	baseline: {
		title: 'The earlier period to compare with',
		prompt: 'Or type 2019-03..2020-02',
		choices: (screen, query) => periodChoices(screen, query, 'Choose for me'),
		...setting('compare'),
	},
	hours: {title: 'Hours', prompt: 'Or type 9-17', choices: (_, query) => hourChoices(query), ...setting('hours')},
	scenario: {
		title: 'A what-if beside the forecast',
		prompt: 'Or type a day type, line or station, then =+5%',
		choices: (_, query) => scenarioChoices(query),
		...setting('scenario'),
	},
	network: {
		title: 'Network',
		prompt: 'Type to search',
		filter: 'network',
		choices({world: {library}}, query) {
			const choices = networks.map(({id: network, name}) => {
				const span = coveredSpan(library, network);
				const detail = span ? describePeriod(span) : library.data.hasNetwork(network) ? '' : 'nothing imported';
				return {value: network, label: name, names: [network], detail};
			});
			return search(choices, query);
		},
		apply({state, scene}, [{value}]) {
			if (value === scene.filters.network) return state;
			// Lines, stations and dates mean nothing in another network.
			const fresh = openingState({network: value, correlate: scene.filters.correlate}, state.size).scene;
			return changed(state, {...fresh, tab: scene.tab, marks: undefined}, []);
		},
	},
};

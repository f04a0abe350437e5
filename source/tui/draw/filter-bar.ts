import {formatFilters} from '../../model/filter-flags.ts';
import type {FilterName} from '../../model/filters.ts';
import {describeHours} from '../../model/hours.ts';
import {networkOf, wordFor} from '../../model/network.ts';
import {describePeriod} from '../../model/period.ts';
import {grouped} from '../../model/wording.ts';
import {cut} from '../../render/text.ts';
import type {Screen} from '../screen.ts';
import {firstFitting, type Item, type Strip, stripOf} from './strip.ts';

interface Chip {
	key?: string;
	label: string;
	/** Undefined while it is not set. */
	value?: string;
}

/** Set on the command line, and cleared with the rest. */
const keyless: FilterName[] = ['top', 'sort', 'near', 'horizon'];

function chipsOf({scene: {filters}, theme}: Screen, most: number): Chip[] {
	const {network, line, route, station, period, days, measure, hours, season, daypart, radius} = filters;
	const {name, gates} = networkOf(network);
	const named = (names: string[] | undefined, style: (name: string) => string): string | undefined =>
		names && names.slice(0, most).map(style).join(' ') + (names.length > most ? ` +${names.length - most}` : '');
	const inColour = (name: string): string => theme.line(network, name)(theme.text(name));
	const extras: Chip[] = [
		{key: 'R', label: 'Routes', value: named(route, inColour)},
		{key: 'H', label: 'Hours', value: hours && describeHours(hours)},
		{key: 'o', label: 'Season', value: season},
		{key: 'p', label: 'Part of day', value: daypart},
		{label: '', value: radius ? `radius ${grouped(radius)} m` : undefined},
		...formatFilters(filters)
			.filter(([name]) => keyless.includes(name))
			.map(([name, [text]]) => ({label: '', value: theme.text(`${name} ${text}`)})),
	];
	return [
		{key: 'N', label: '', value: name},
		...(gates ? [{key: 'L', label: 'Lines', value: named(line, inColour)}] : []),
		{key: 'S', label: 'Stations', value: named(station, name => cut(theme.text(name), 12 * most))},
		{key: 'P', label: 'Period', value: period && describePeriod(period, '–')},
		{key: 'd', label: 'Days', value: days},
		...(gates ? [{key: 'm', label: 'Measure', value: measure && wordFor(network, measure)}] : []),
		...extras.filter(({value}) => value),
	];
}

/** Every filter with the key that sets it. As room runs out the labels go, and then the filters that are not set. */
export function filterBar(screen: Screen): Strip {
	const {theme, state} = screen;
	const item = ({key, label, value}: Chip, isLong: boolean): Item => {
		const unset = isLong ? `${label} ${key === 'm' ? 'total' : 'all'}` : label;
		const words = value ? [isLong && label && theme.dim(label), theme.bold(value)] : [theme.dim(unset)];
		return {key, text: [key && theme.accent(key), ...words].filter(Boolean).join(' ')};
	};
	const strip = (chips: Chip[], isLong: boolean, gap: number): Strip => {
		const items = chips.map(chip => item(chip, isLong));
		return stripOf(items, gap, 1);
	};
	const [many, few] = [chipsOf(screen, 4), chipsOf(screen, 1)];
	const set = few.filter(({value}) => value);
	const bare = set.map(chip => ({...chip, key: undefined}));
	return firstFitting(
		[
			strip(many, true, 3),
			strip(many, false, 3),
			strip(many, false, 2),
			strip(few, false, 2),
			strip(set, false, 2),
			strip(bare, false, 1),
		],
		state.size.width,
	);
}

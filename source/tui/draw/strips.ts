import {describePeriod} from '../../language/dates.ts';
import {say, t, word} from '../../language/messages.ts';
import {categoryName} from '../../model/categories.ts';
import {formatFilters} from '../../model/filter-flags.ts';
import type {FilterName} from '../../model/filters.ts';
import {describeHours} from '../../model/hours.ts';
import {networkName, networkOf, wordFor} from '../../model/network.ts';
import {cut, widthOf} from '../../render/text.ts';
import type {Need} from '../../views/ridership/lacking.ts';
import {filterPhrases} from '../../views/run-view.ts';
import {bindingsOf} from '../dialog-keys.ts';
import {dashboardKeys, labelOf} from '../key-table.ts';
import type {Area, Pane} from '../layout.ts';
import {areaSetsOf} from '../library.ts';
import type {Screen} from '../screen.ts';
import type {Dialog} from '../state.ts';

/** What a click does: press a key, focus a pane, or change the dialog and perhaps then press a key. */
interface Click {
	key?: string;
	pane?: Pane;
	dialog?: Dialog;
	thenKey?: string;
}

export type Target = Area & Click;

type Item = Click & {text: string};

/** A line of things that can be clicked. */
interface Strip {
	line: string;
	targets: Target[];
}

export function stripOf(items: Item[], gap: number, y: number, start = 1): Strip {
	let x = start;
	const targets = items.map(({text, ...click}) => {
		const target = {...click, x, y, width: widthOf(text), height: 1};
		x += target.width + gap;
		return target;
	});
	return {line: ' '.repeat(start) + items.map(({text}) => text).join(' '.repeat(gap)), targets};
}

/** The first of several ways to write a line that fits, else the last. */
function firstFitting(width: number, strips: Strip[]): Strip {
	return strips.find(({line}) => widthOf(line) <= width) ?? strips[strips.length - 1];
}

/** The current one is bracketed where there is no colour to show it. */
function current({theme}: Screen, text: string, padding: string): string {
	return theme.depth === 'none' ? `[${text}]` : theme.highlighted(padding + text + padding);
}

export function tabBar(screen: Screen): Strip {
	const {tabs, tab, theme, state} = screen;
	const items = (padding: string, space = ' ', ownPadding = ' ') =>
		tabs.map(each => ({
			key: screen.keyOf(each),
			text:
				each === tab
					? current(screen, `${screen.keyOf(each)}${space}${say(each.name)}`, ownPadding)
					: `${padding}${theme.accent(screen.keyOf(each))}${space}${say(each.name)}${padding}`,
		}));
	const brand = {text: `${theme.bold('subway-tui')} `};
	return firstFitting(state.size.width, [
		stripOf([brand, ...items(' ')], 1, 0),
		stripOf(items(' '), 0, 0, 0),
		stripOf(items(''), 1, 0),
		stripOf(items('', ' ', ''), 1, 0),
		stripOf(items('', ''), 1, 0),
	]);
}

/** Names the tab's panes when some are out of sight. */
export function paneList(screen: Screen): Strip {
	const {panes, visiblePanes, focusedPane, theme, body, heading} = screen;
	const items = panes.map(pane => {
		if (pane === focusedPane) return {pane, text: theme.accent(theme.bold(`▸${say(pane.name)}`))};
		return {pane, text: visiblePanes.includes(pane) ? ` ${say(pane.name)}` : theme.dim(` ${say(pane.name)}`)};
	});
	const key = {key: 'w', text: theme.accent('w')};
	const y = body.y + heading.length;
	// A long list starts late enough to show the focused pane, and the one after it.
	const end = panes.indexOf(focusedPane) + 2;
	const from = (start: number, to?: number): Strip => stripOf([key, ...items.slice(start, to)], 1, y);
	const start = items.findIndex((_, at) => widthOf(from(at, end).line) < body.width);
	return firstFitting(body.width, [stripOf([key, ...items], 2, y), from(start)]);
}

interface Chip {
	key?: string;
	label: string;
	/** Undefined while it is not set. */
	value?: string;
}

/** Set on the command line, and cleared with the rest. */
const keyless: FilterName[] = ['top', 'where', 'sort', 'near', 'horizon'];

function chipsOf(screen: Screen, most: number): Chip[] {
	const {world, theme, period} = screen;
	const {filters} = screen.scene;
	const {network, line, route, area, areas, station, days, measure, hours, season, daypart, radius} = filters;
	const {gates} = networkOf(network);
	const named = (names: string[] | undefined, style: (name: string) => string): string | undefined =>
		names && names.slice(0, most).map(style).join(', ') + (names.length > most ? ` +${names.length - most}` : '');
	const inColour = (name: string): string => theme.line(network, name)(theme.text(name));
	const extras: Chip[] = [
		{key: 'R', label: t('Routes##filter'), value: named(route, inColour)},
		{key: 'Z', label: t('Set of areas##filter'), value: areas && theme.text(word('areas', areas))},
		{key: 'H', label: t('Hours##filter'), value: hours && describeHours(hours)},
		{key: 'o', label: t('Season##filter'), value: season && word('season', season)},
		{key: 'p', label: t('Part of day##filter'), value: daypart && word('daypart', daypart)},
		{label: '', value: radius ? t('radius {radius, number} m', {radius}) : undefined},
		...formatFilters(filters)
			.filter(([name]) => keyless.includes(name))
			.map(([name, texts]) => ({label: '', value: theme.text(`--${name} ${texts.join(', ')}`)})),
	];
	const chips = [
		{key: 'N', label: '', value: networkName(network)},
		...(gates ? [{key: 'L', label: t('Lines##filter'), value: named(line, inColour)}] : []),
		...(area || areaSetsOf(world.library, network).length > 0
			? [{key: 'A', label: t('Areas##filter'), value: named(area, name => cut(theme.text(name), 12 * most))}]
			: []),
		{key: 'S', label: t('Stations##filter'), value: named(station, name => cut(theme.text(name), 12 * most))},
		...(gates
			? [{key: 'C', label: t('Riders##filter'), value: named(filters.category?.map(categoryName), theme.text)}]
			: []),
		{key: 'P', label: t('Period##filter'), value: period && describePeriod(period)},
		{key: 'd', label: t('Days##filter'), value: filterPhrases({days})[0]},
		...(gates
			? [{key: 'm', label: t('Measure##filter'), value: measure && word('direction', wordFor(network, measure))}]
			: []),
		...extras.filter(({value}) => value),
	];
	const needOf = (key = ''): Need | undefined => dashboardKeys.find(({keys}) => keys.includes(key))?.needs;
	return chips.filter(({key, value}) => value || !screen.lack(needOf(key)));
}

/** Every filter with the key that sets it. As room runs out the labels go, and then the filters that are not set, from the last. */
export function filterBar(screen: Screen): Strip {
	const {theme, state} = screen;
	const item = ({key, label, value}: Chip, isLong: boolean): Item => {
		const ifUnset = isLong
			? `${label} ${key === 'm' ? word('direction', 'total') : t('all##a filter that is not set')}`
			: label;
		const words = value ? [isLong && label && theme.dim(label), theme.bold(value)] : [theme.dim(ifUnset)];
		return {key, text: [key && theme.accent(key), ...words].filter(Boolean).join(' ')};
	};
	const strip = (chips: Chip[], isLong: boolean, gap: number): Strip => {
		const items = chips.map(chip => item(chip, isLong));
		return stripOf(items, gap, 1);
	};
	const [many, few] = [chipsOf(screen, 4), chipsOf(screen, 1)];
	const set = few.filter(({value}) => value);
	const unset = few.filter(({value}) => !value);
	const bare = set.map(chip => ({...chip, key: undefined}));
	return firstFitting(state.size.width, [
		strip(many, true, 3),
		strip(many, false, 3),
		strip(many, false, 2),
		strip(few, false, 2),
		...unset.map((_, lost) =>
			strip(
				few.filter(chip => chip.value || unset.indexOf(chip) < unset.length - 1 - lost),
				false,
				2,
			),
		),
		strip(set, false, 2),
		strip(bare, false, 1),
	]);
}

const gap = 2;

/** Keeps both ends of a long message, since a path ends in the file's name. */
function shortened(text: string, width: number): string {
	const characters = [...text];
	let from = 12;
	if (widthOf(text) <= width) return text;
	while (widthOf(characters.slice(from).join('')) > width - 13) from++;
	return cut(text, 13) + characters.slice(from).join('');
}

/** The latest message, or else as many as fit of the keys that work now. */
export function bottomLine(screen: Screen): Strip {
	const {theme, state} = screen;
	const {width, height} = state.size;
	const strip = (items: Item[]): Strip => stripOf(items, gap, height - 1);
	if (state.message) {
		const {text, tone} = state.message;
		return strip([{text: theme[tone](`${theme.glyphs[tone]} ${shortened(theme.text(text), width - 4)}`)}]);
	}
	const hints = bindingsOf(screen).flatMap(binding => {
		const [rank, given] = binding.hint ?? [];
		if (rank === undefined || (binding.when && !binding.when(screen)) || screen.lack(binding.needs)) return [];
		const words = typeof given === 'function' ? given(screen) : given && say(given);
		const label = binding.keys[0] === 'w' ? 'w' : labelOf(binding);
		return words ? [{rank, key: binding.keys[0], text: `${theme.accent(label)} ${theme.dim(words)}`}] : [];
	});
	let room = width - 1 + gap;
	const fitting = hints
		.toSorted((a, b) => a.rank - b.rank)
		.filter(({text}) => {
			const fits = widthOf(text) + gap <= room;
			if (fits) room -= widthOf(text) + gap;
			return fits;
		});
	return strip(hints.filter(hint => fitting.includes(hint)));
}

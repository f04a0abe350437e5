// What `v` does: it shows the same thing another way.
import {type Message, msg, say, t} from '../../language/messages.ts';
import type {Filters} from '../../model/filters.ts';
import {surveysOf} from '../../store/trains.ts';
import {viewNamed} from '../../views/index.ts';
import {has} from '../../views/ridership/lacking.ts';
import {accepts} from '../../views/run-view.ts';
import type {Screen} from '../screen.ts';
import {changed, filtered, following, type State} from '../state.ts';

interface Look {
	/** Its words in the bottom line. */
	hint: string;
	show(): State;
}

type Colour = NonNullable<Filters['colour']>;

const colourHints: Record<Colour, Message> = {
	measure: msg('by size##key hint'),
	change: msg('by change##key hint'),
	character: msg('by character##key hint'),
	crowding: msg('by crowding##key hint'),
};

/** Those that the network's files can give. */
function coloursOf({scene: {filters}, world: {library}}: Screen): Colour[] {
	const {data} = library;
	return library.remember(`colours of ${filters.network}`, () => {
		const ridership = data.ridership(filters.network);
		const isGiven: Record<Colour, boolean> = {
			measure: true,
			change: ridership.select({}).months().length > 1,
			character: has(ridership, 'hourly') && has(ridership, 'bothDirections'),
			crowding: surveysOf(data, filters.network).length > 0,
		};
		return (Object.keys(isGiven) as Colour[]).filter(colour => isGiven[colour]);
	});
}

function otherColour(screen: Screen): Look | undefined {
	const current = screen.scene.filters.colour ?? 'measure';
	const next = following(coloursOf(screen), current);
	if (next === current) return undefined;
	return {
		hint: say(colourHints[next]),
		show: () => filtered(screen.state, {colour: next === 'measure' ? undefined : next}),
	};
}

const looksOfLine: Record<string, Message> = {
	along: msg('riders##key hint'),
	'crowding-0': msg('crowding##key hint'),
	'crowding-1': msg('other direction##key hint'),
};

/** The selected line's riders, or its crowding in either direction. The keys stay on the side where they are. */
function otherLookOfLine({state, scene, tab, panes, visiblePanes, focusedPane}: Screen): Look | undefined {
	const looks = panes.filter(({id}) => Object.hasOwn(looksOfLine, id));
	const current = looks.find(pane => visiblePanes.includes(pane));
	if (!current || looks.length < 2) return undefined;
	const {id} = following(looks, current);
	const change = focusedPane === current ? {focus: {...scene.focus, [tab.id]: id}} : {};
	return {hint: say(looksOfLine[id]), show: () => changed(state, {...change, follower: id})};
}

export function otherLook(screen: Screen): Look | undefined {
	const {pane, panel} = screen.focused;
	if (!('view' in pane)) return undefined;
	const view = viewNamed(pane.view);
	if (panel.chart?.kind === 'heatmap' && accepts(view, 'scale')) {
		const scale = panel.chart.scale === 'row' ? 'absolute' : 'row';
		return {
			hint: scale === 'row' ? t('scale each row##key hint') : t('one scale##key hint'),
			show: () => filtered(screen.state, {scale}),
		};
	}
	return accepts(view, 'colour') ? otherColour(screen) : otherLookOfLine(screen);
}

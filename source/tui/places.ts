// The tabs and panes that can be gone to by name, with `:` or from the command line.
import {say, speaking, t, type Wording} from '../language/messages.ts';
import {UsageError} from '../model/errors.ts';
import {didYouMean} from '../model/suggest.ts';
import type {Pane, Tab} from './layout.ts';
import {Screen} from './screen.ts';
import type {Scene} from './state.ts';

export interface Place {
	tab: Tab;
	pane?: Pane;
}

/** In every language that the explorer speaks. */
export const inEachLanguage = ({world}: Screen, wording: Wording): string[] =>
	[...world.speeches.values()].map(speech => speaking(speech, () => say(wording)));

/** Its id comes first. */
export function namesOfPlace(screen: Screen, {tab, pane}: Place): string[] {
	const {id, name} = pane ?? tab;
	return [id, ...inEachLanguage(screen, name), ...(pane && 'view' in pane ? [pane.view] : [])];
}

/** Every pane that a window of this size has. Home's come last, since they repeat what other tabs show in full. */
export function panePlaces({state, scene, world, tabs}: Screen): Place[] {
	return tabs
		.toSorted((a, b) => Number(a.id === 'home') - Number(b.id === 'home'))
		.flatMap(tab => new Screen({...state, scene: {...scene, tab: tab.id}}, world).panes.map(pane => ({tab, pane})));
}

export function sceneAt(scene: Scene, {tab, pane}: Place): Scene {
	return {...scene, tab: tab.id, isZoomed: false, focus: pane ? {...scene.focus, [tab.id]: pane.id} : scene.focus};
}

const plain = (name: string): string =>
	name
		.normalize()
		.toLowerCase()
		.replace(/[\s_-]+/g, '');

function findPlace(screen: Screen, places: Place[], typed: string, problem: string): Place {
	const names = places.map(place => namesOfPlace(screen, place));
	// An id outranks a name, and a name a view that several panes show.
	const ranks = names.map(own => own.map(plain).indexOf(plain(typed)));
	const best = Math.min(...ranks.filter(rank => rank >= 0));
	if (Number.isFinite(best)) return places[ranks.indexOf(best)];
	// These two are there only while the filter of their name is set.
	if (['station', 'journey'].includes(plain(typed)))
		throw new UsageError(problem, t('It needs --{flag} as well.', {flag: plain(typed)}));
	const ids = [...new Set(names.map(([id]) => id))];
	throw new UsageError(
		problem,
		didYouMean(typed, names.flat()) ?? t('It takes {ids, list, or}.##--tab or --panel', {ids}),
	);
}

/** The scene on the tab and pane that `--tab` and `--panel` name. */
export function sceneNamed(screen: Screen, asked: {tab?: string; panel?: string}): Scene {
	const {scene, tabs} = screen;
	const findTab = (name: string): Tab =>
		tabs.find(each => screen.keyOf(each) === name) ??
		findPlace(
			screen,
			tabs.map(each => ({tab: each})),
			name,
			t('There is no tab "{name}" here.', {name}),
		).tab;
	const tab = asked.tab === undefined ? undefined : findTab(asked.tab);
	const name = asked.panel;
	if (name === undefined) return tab ? sceneAt(scene, {tab}) : scene;
	const places = panePlaces(screen).filter(place => !tab || place.tab === tab);
	const problem = tab
		? t('The {tab} tab has no panel "{name}".', {tab: tab.name, name})
		: t('There is no panel "{name}" here.', {name});
	return sceneAt(scene, findPlace(screen, places, name, problem));
}

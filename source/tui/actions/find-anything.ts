import {type Message, msg, say, t} from '../../language/messages.ts';
import {dashboardKeys, labelOf, pressed} from '../key-table.ts';
import {type Picker, pickers} from '../pickers/index.ts';
import {type Choice, search} from '../pickers/search.ts';
import {inEachLanguage, namesOfPlace, type Place, panePlaces, sceneAt} from '../places.ts';
import type {Screen} from '../screen.ts';
import {changed, type State, warned} from '../state.ts';
import {bookmarkChoices, openBookmark} from './bookmarks.ts';

interface Entry extends Choice {
	open(screen: Screen): State;
}

/** What people ask about, by the pane or key that answers it. */
const topics: Record<string, Message> = {
	compare: msg('grew, growth, gained, lost, fell, since, before and after##words that find a panel'),
	trend: msg('over time, history, years, months##words that find a panel'),
	ranking: msg('top, biggest, most used##words that find a panel'),
	week: msg('weekends, Saturday, Sunday##words that find a panel'),
	hourly: msg('morning, evening, night, peak, quiet, time of day##words that find a panel'),
	'crowding-0': msg('crowded, congestion, packed, seats##words that find a panel'),
	anomalies: msg('events, spikes, outliers##words that find a panel'),
	forecast: msg('predict, future, next month##words that find a panel'),
	'site-0': msg('footfall, store, cafe, location##words that find a panel'),
	coverage: msg('gaps, missing, complete##words that find a panel'),
	J: msg('trip, commute, when to leave, directions##words that find a command'),
	e: msg('save, download, CSV, Excel, picture##words that find a command'),
	I: msg('open, load, add data##words that find a command'),
};

const topicsOf = (screen: Screen, name: string): string[] =>
	topics[name] ? inEachLanguage(screen, topics[name]).flatMap(text => text.split(', ')) : [];

function placeEntries(screen: Screen, places: Place[]): Entry[] {
	return places.map(place => {
		const {tab, pane} = place;
		return {
			value: `${tab.id} ${pane?.id}`,
			label: say((pane ?? tab).name),
			names: namesOfPlace(screen, place),
			topics: pane && topicsOf(screen, pane.id),
			detail: pane ? t('panel in {tab}', {tab: tab.name}) : t('tab##kind of thing found'),
			key: screen.keyOf(tab),
			open: ({state, scene}) => changed(state, sceneAt(scene, place)),
		};
	});
}

function commandEntries(screen: Screen): Entry[] {
	// The tabs are listed one by one.
	return dashboardKeys
		.filter(({keys}) => !keys.includes(':') && !keys.includes('tab'))
		.map(binding => ({
			value: `key ${binding.keys[0]}`,
			label: say(binding.does),
			names: inEachLanguage(screen, binding.does),
			topics: topicsOf(screen, binding.keys[0]),
			key: labelOf(binding),
			open: now =>
				binding.when && !binding.when(now)
					? warned(now.state, t('That does nothing on this panel.'))
					: pressed(now, binding, binding.keys[0]),
		}));
}

/** What stays the same while a name is typed. A search keeps each entry's spellings. */
function standingEntries(screen: Screen): Entry[] {
	const {scene, state, world} = screen;
	const key = JSON.stringify(['entries', scene.filters, state.size]);
	return world.library.remember(key, () => [
		...placeEntries(
			screen,
			screen.tabs.map(tab => ({tab})),
		),
		...commandEntries(screen),
		...placeEntries(screen, panePlaces(screen)),
	]);
}

export const anythingPicker: Picker = {
	title: msg('Find anything'),
	prompt: msg('A command, tab, panel, bookmark or station'),
	isWide: true,
	choices(screen, query) {
		const bookmarks = bookmarkChoices(screen).map(
			(choice): Entry => ({
				...choice,
				detail: t('bookmark##kind of thing found'),
				key: 'M',
				open: now => openBookmark(now, choice.value),
			}),
		);
		const stations = query.trim() === '' ? [] : pickers.search.choices(screen, '');
		const found = search([...bookmarks, ...standingEntries(screen), ...stations], query);
		return found.map(choice => (choice.key ? choice : {...choice, key: '/'}));
	},
	apply: (screen, [choice], dialog) =>
		'open' in choice ? (choice as Entry).open(screen) : pickers.search.apply(screen, [choice], dialog),
};

import {msg, say, t} from '../../language/messages.ts';
import {networks} from '../../model/network.ts';
import {describeFilters} from '../../views/run-view.ts';
import {restored} from '../keeping/opening.ts';
import type {Picker} from '../pickers/index.ts';
import {type Choice, search} from '../pickers/search.ts';
import type {Screen} from '../screen.ts';
import {type Bookmark, bookmarkKey, changed, type State, warned} from '../state.ts';

const longestName = 60;

export const bookmarkNamed = (bookmarks: Bookmark[] | undefined, name: string): Bookmark | undefined =>
	bookmarks?.find(each => bookmarkKey(each.name) === bookmarkKey(name));

export function bookmarkChoices({state: {bookmarks = []}}: Screen): Choice[] {
	return bookmarks.map(({name, scene: {filters}}) => {
		const isKnown = networks.some(({id}) => id === filters.network);
		return {value: name, label: name, detail: isKnown ? describeFilters(filters) : filters.network};
	});
}

export function openBookmark({state, scene: current, world}: Screen, name: string): State {
	const bookmark = bookmarkNamed(state.bookmarks, name);
	if (!bookmark) return state;
	const {scene, notice} = restored(world.library.data, bookmark.scene);
	const filters = scene && {...scene.filters, correlate: current.filters.correlate};
	const next = scene ? changed(state, {...scene, filters, marks: undefined, play: undefined}, []) : state;
	return notice ? warned(next, notice) : next;
}

export const deleteBookmark = ({state}: Screen, name: string): State => ({...state, effect: {type: 'forget', name}});

function usualName({focusedPane, scene: {filters}}: Screen): string {
	return [say(focusedPane.name), describeFilters(filters)].filter(Boolean).join(' · ');
}

/** Its first row keeps the screen, and the others open what was kept. */
export const bookmarkPicker: Picker = {
	title: msg('Bookmarks'),
	prompt: msg('Type a name for this screen'),
	isWide: true,
	choices(screen, query) {
		const name = [...(query.trim() || usualName(screen)).normalize()].slice(0, longestName).join('').trim();
		const label = bookmarkNamed(screen.state.bookmarks, name)
			? t('Replace "{name}" with this screen', {name})
			: t('Keep this screen as "{name}"', {name});
		return [{value: name, label, isNew: true}, ...search(bookmarkChoices(screen), query)];
	},
	apply(screen, [{value: name, isNew}]) {
		if (!isNew) return openBookmark(screen, name);
		return {...screen.state, effect: {type: 'keep', bookmark: {name, scene: screen.scene}}};
	},
};

import type {Move} from '../../render/drawing.ts';
import {ScrollingList} from '../../render/scrolling-list.ts';
import {type Picker, pickers} from '../pickers/index.ts';
import type {Choice} from '../pickers/search.ts';
import {Screen} from '../screen.ts';
import type {PickerDialog, PickerName, State} from '../state.ts';
import {bookmarkPicker} from './bookmarks.ts';
import {filePicker} from './files.ts';
import {anythingPicker} from './find-anything.ts';

export const allPickers: Record<PickerName, Picker> = {
	...pickers,
	anything: anythingPicker,
	bookmark: bookmarkPicker,
	file: filePicker,
};

/** What a picker offers now, and the part of it that is in view. */
export function listOf(screen: Screen, dialog: PickerDialog): {choices: Choice[]; list: ScrollingList} {
	const picker = allPickers[dialog.name];
	const choices = picker.choices(screen, dialog.query);
	const room = Math.min(
		screen.body.height - 6,
		22,
		Math.max(dialog.name === 'file' ? 14 : 4, picker.choices(screen, '').length),
	);
	const cursor = Math.max(0, Math.min(dialog.cursor, choices.length - 1));
	return {choices, list: new ScrollingList(choices.length, room, cursor, dialog.scroll)};
}

export function withQuery(dialog: PickerDialog, query: string): PickerDialog {
	return {...dialog, query, cursor: 0, scroll: 0, isSpent: false};
}

export function moveInPicker(screen: Screen, dialog: PickerDialog, move: Move): State {
	const {list} = listOf(screen, dialog);
	const cursor = Math.max(0, list.after(move));
	return {...screen.state, dialog: {...dialog, cursor, scroll: list.scrollTo(cursor)}};
}

/** Space selects, unless it is the next character of the name being typed, as in "Times Sq". */
export function toggleChoice(screen: Screen, dialog: PickerDialog): State {
	const choice = listOf(screen, dialog).choices[dialog.cursor];
	const longer = `${dialog.query} `;
	const isTyping = dialog.query !== '' && dialog.cursor === 0 && !dialog.isSpent;
	const goesOn = (name: string): boolean =>
		name.toLowerCase().includes(longer.toLowerCase()) && !name.includes(`${longer}(`);
	if (!choice || (isTyping && [choice.label, ...(choice.names ?? [])].some(goesOn))) {
		return {...screen.state, dialog: withQuery(dialog, longer)};
	}
	const {value} = choice;
	const others = dialog.chosen.filter(other => other !== value);
	const chosen = value === '' ? [] : dialog.chosen.includes(value) ? others : [...others, value];
	return {...screen.state, dialog: {...dialog, chosen, isEdited: true, isSpent: true}};
}

/** Takes what Space selected, with whatever was searched for last; or else the choice under the cursor. */
export function acceptChoice(screen: Screen, dialog: PickerDialog): State {
	const current = listOf(screen, dialog).choices[dialog.cursor];
	const isSought = current !== undefined && dialog.query !== '' && !dialog.isSpent;
	const isKept =
		dialog.isEdited || (dialog.query === '' && dialog.chosen.length > 1 && current?.value === dialog.chosen[0]);
	if (!isKept && !current) return screen.state;
	const values = new Set([...dialog.chosen, ...(isSought ? [current.value] : [])]);
	const chosen = isKept ? [...values].map(value => ({value, label: value})) : [current];
	return allPickers[dialog.name].apply(new Screen({...screen.state, dialog: undefined}, screen.world), chosen, dialog);
}

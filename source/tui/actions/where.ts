import {t, word} from '../../language/messages.ts';
import {UsageError} from '../../model/errors.ts';
import {formatCondition, parseCondition} from '../../model/filter-values.ts';
import type {Condition} from '../../model/filters.ts';
import type {Panel} from '../../model/panel.ts';
import {findColumn, meeting} from '../../views/arrange.ts';
import {explained} from '../library.ts';
import type {Screen} from '../screen.ts';
import {panelOf} from '../shown-pane.ts';
import type {State, WhereDialog} from '../state.ts';
import {isList, settled} from './shape.ts';

export const formatConditions = (conditions: Condition[] = []): string => conditions.map(formatCondition).join(', ');

/** Conditions that leave no rows can still be changed. */
export function isFilterable(screen: Screen): boolean {
	const {filters, panel} = screen.focused;
	return filters.where !== undefined || (isList(screen) && panel.rows.length > 0);
}

/** The focused panel with the rows that its conditions leave out. */
export function unfilteredPanel({focused: {pane, filters}, world}: Screen): Panel {
	return panelOf(pane, {...filters, where: undefined, top: undefined}, world.library);
}

export function openWhere({state, focused}: Screen): State {
	return {...state, dialog: {kind: 'where', text: formatConditions(focused.filters.where)}};
}

/** A comma before three digits belongs to a number. */
const separator = /;|(?<!\d),|,(?!\d{3}(?!\d))|\sand\s/i;

function conditionIn(text: string): Condition {
	try {
		return parseCondition(text);
	} catch (error) {
		if (!(error instanceof UsageError)) throw error;
		// The command line's advice is about quotes, which a prompt does not need.
		throw new UsageError(
			t('"{text}" is not a condition.', {text}),
			t('Write a column, one of > >= < <= = !=, and a value.'),
		);
	}
}

/** With the column's key and the row's own value, a condition means the same in every language. */
function inFixedWords(condition: Condition, {columns, rows}: Panel): Condition {
	const column = findColumn(columns, condition.column);
	if (!column) return condition;
	const {key, words: kind} = column;
	const row = kind && rows.find(each => word(kind, String(each[key])) === condition.value);
	return {...condition, column: key, value: row ? String(row[key]) : condition.value};
}

export function acceptWhere(screen: Screen, dialog: WhereDialog): State {
	const panel = unfilteredPanel(screen);
	try {
		const parts = dialog.text.split(separator).map(part => part.trim());
		const where = parts.filter(Boolean).map(part => inFixedWords(conditionIn(part), panel));
		meeting([], panel.columns, {where});
		const {[screen.focusedPane.id]: _, ...cursors} = screen.scene.cursors;
		return {...settled(screen, {where}, {cursors}), dialog: undefined};
	} catch (error) {
		if (!(error instanceof UsageError)) throw error;
		return {...screen.state, dialog: {...dialog, problem: explained(error)}};
	}
}

/** Finishes the key that is being typed, or offers the next column after a whole one. */
export function completeColumn(screen: Screen, {text}: WhereDialog): State {
	const keys = unfilteredPanel(screen).columns.map(({key}) => key);
	const [, before, typed] = /^((?:.*[,;])?\s*)(\w*)$/.exec(text) ?? [];
	if (typed === undefined) return {...screen.state, dialog: {kind: 'where', text: `${text.trimEnd()}, `}};
	const whole = keys.indexOf(typed);
	const key = whole < 0 ? keys.find(each => each.startsWith(typed.toLowerCase())) : keys[(whole + 1) % keys.length];
	return {...screen.state, dialog: {kind: 'where', text: before + (key ?? typed)}};
}

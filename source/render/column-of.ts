import type {Column, Panel} from '../model/panel.ts';

/** A chart may draw a field that the table does not list. */
export function columnOf(panel: Panel, key: string): Column {
	const listed = panel.columns.find(column => column.key === key);
	return listed ?? {key, label: key, type: typeof panel.rows[0]?.[key] === 'number' ? 'count' : 'text'};
}

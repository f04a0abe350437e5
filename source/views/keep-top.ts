import type {Chart} from '../model/chart.ts';
import type {Filters} from '../model/filters.ts';
import type {Row} from '../model/panel.ts';
import {grouped} from '../model/wording.ts';
import {arrange, sortColumn} from './arrange.ts';
import type {Answer} from './view.ts';

function axisOf(chart: Chart | undefined): string | undefined {
	if (chart?.kind === 'line') return chart.x;
	return chart?.kind === 'calendar' ? chart.date : undefined;
}

/** Applies `--sort` and `--top` to an answer. The top hours or months are the largest, not the earliest. */
export function keepTop(answer: Answer, filters: Filters): Answer {
	const {columns, chart, topBy, notes = []} = answer;
	const {sort, top} = filters;
	const value = columns.find(({key}) => key === topBy);
	if (top === undefined || !value || top >= answer.rows.length) {
		return {...answer, rows: arrange(answer.rows, columns, filters)};
	}
	const sizeOf = (row: Row): number => (row[value.key] === null ? -1 : Math.abs(Number(row[value.key])));
	const ordered = sort === undefined ? answer.rows.toSorted((a, b) => sizeOf(b) - sizeOf(a)) : answer.rows;
	const rows = arrange(ordered, columns, filters);
	const axis = axisOf(chart);
	// A line through rows picked from here and there would show gaps that the data does not have.
	const isScattered = axis !== undefined && (sort === undefined || sortColumn(columns, sort).key !== axis);
	const kept = `The top ${grouped(top)} of ${grouped(ordered.length)} rows by "${value.label}"${value.isSigned ? ', up or down' : ''}; --sort chooses another column.`;
	return {
		...answer,
		rows,
		chart: isScattered ? {kind: 'bars', label: axis, value: value.key} : chart,
		notes: sort === undefined ? [kept, ...notes] : notes,
	};
}

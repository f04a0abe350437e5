import {gatesOf, wordFor} from '../../model/network.ts';
import type {Column, Row} from '../../model/panel.ts';
import {type Counts, measured} from '../../query/selection.ts';
import type {NetworkFilters} from '../view.ts';

/** The figures that every row of gate counts carries. */
export type Figures = {days: number; boardings: number; alightings: number; total: number; daily_average: number};

export function figuresOf({days, boardings, alightings}: Counts, {measure}: NetworkFilters): Figures {
	const daily_average = measured({boardings, alightings}, measure) / days;
	return {days, boardings, alightings, total: boardings + alightings, daily_average};
}

/** "ridership", "boardings", "turnstile entries"… */
export function measureName({network, measure = 'total'}: NetworkFilters): string {
	return gatesOf(network).titles?.[measure] ?? (measure === 'total' ? 'ridership' : wordFor(network, measure));
}

export function capitalised(text: string): string {
	return text.charAt(0).toUpperCase() + text.slice(1);
}

export const measureTitle = (filters: NetworkFilters): string => capitalised(measureName(filters));

export function figureColumns(filters: NetworkFilters): Column[] {
	const boardings = capitalised(wordFor(filters.network, 'boardings'));
	const alightings = capitalised(wordFor(filters.network, 'alightings'));
	const added = (what: string): string => `${what} at the gates, added up over the row's stops and days.`;
	return [
		{key: 'days', label: 'Days', type: 'count', definition: 'The dates on which this row has data.'},
		{key: 'boardings', label: boardings, type: 'count', isDetail: true, definition: added(boardings)},
		{key: 'alightings', label: alightings, type: 'count', isDetail: true, definition: added(alightings)},
		{
			key: 'total',
			label: 'Total',
			type: 'count',
			isDetail: true,
			definition: added(`${boardings} plus ${alightings.toLowerCase()}`),
		},
		{
			key: 'daily_average',
			label: 'A day',
			type: 'count',
			definition: `${filters.measure && filters.measure !== 'total' ? measureTitle(filters) : `${boardings} plus ${alightings.toLowerCase()}`}, divided by the days that have data. A missing day is left out, not counted as zero.`,
		},
	];
}

export function shareColumn(definition: string): Column {
	return {key: 'share', label: 'Share', type: 'share', definition};
}

/** Adds each row's part of `whole`, which is by default the sum of the rows. */
export function withShares<Item extends Row>(
	rows: Item[],
	partOf: (row: Item) => number,
	whole: number = rows.reduce((sum, row) => sum + partOf(row), 0),
): Array<Item & {share: number | null}> {
	return rows.map(row => ({...row, share: whole > 0 ? partOf(row) / whole : null}));
}

/** Highest daily average first. */
export function ranked<Item extends {daily_average: number}>(rows: Item[]): Item[] {
	return rows.sort((a, b) => b.daily_average - a.daily_average);
}

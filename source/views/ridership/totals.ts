import type {Wording} from '../../language/messages.ts';
import {msg, say, t, word} from '../../language/messages.ts';
import {type Direction, gatesOf, wordFor} from '../../model/network.ts';
import type {Column, Row} from '../../model/panel.ts';
import {type Counts, measured} from '../../query/selection.ts';
import type {NetworkFilters} from '../view.ts';

/** The figures that every row of gate counts carries. A direction that is not counted is null. */
export type Figures = {days: number; total: number; daily_average: number; thinDays?: number} & Record<
	Direction,
	number | null
>;

export function figuresOf(counts: Counts, {measure, sole}: NetworkFilters): Figures {
	const figures: Figures = {
		days: counts.days,
		boardings: sole === 'alightings' ? null : counts.boardings,
		alightings: sole === 'boardings' ? null : counts.alightings,
		total: measured(counts, sole),
		daily_average: measured(counts, measure) / counts.days,
	};
	if (counts.thinDays) figures.thinDays = counts.thinDays;
	return figures;
}

const measureNames = {total: msg('ridership'), boardings: msg('boardings'), alightings: msg('alightings')};

/** "ridership", "boardings", "turnstile entries"… */
export function measureName({network, measure = 'total'}: NetworkFilters): string {
	return say(gatesOf(network).titles?.[measure] ?? measureNames[measure]);
}

/** What a number counts: "taps", "boardings"… A trip is two taps, so a total is never called riders. */
export function unitName(filters: NetworkFilters): string {
	return (filters.measure ?? 'total') === 'total' && !gatesOf(filters.network).titles
		? t('taps')
		: measureName(filters);
}

function capitalised(text: string): string {
	return text.charAt(0).toUpperCase() + text.slice(1);
}

export const measureTitle = (filters: NetworkFilters): string => capitalised(measureName(filters));

const directionLabels: Record<string, Wording> = {
	boardings: msg('Boardings'),
	alightings: msg('Alightings'),
	entries: msg('Entries'),
	exits: msg('Exits'),
};

export function figureColumns(filters: NetworkFilters): Column[] {
	const {network, measure = 'total', sole} = filters;
	const [boardings, alightings] = (['boardings', 'alightings'] as const).map(
		each => directionLabels[wordFor(network, each)] ?? capitalised(word('direction', wordFor(network, each))),
	);
	const both = t('{boardings} plus {alightings}', {boardings, alightings: say(alightings).toLowerCase()});
	const added = (key: string, label: Wording, what: Wording): Column => ({
		key,
		label,
		type: 'count',
		isDetail: true,
		isForPrograms: sole && key !== sole,
		definition: msg("{what} at the gates, added up over the row's stops and days.", {what}),
	});
	return [
		{key: 'days', label: msg('Days'), type: 'count', definition: msg('The dates on which this row has data.')},
		added('boardings', boardings, boardings),
		added('alightings', alightings, alightings),
		added('total', msg('Total'), sole ? measureTitle(filters) : both),
		{
			key: 'daily_average',
			label: msg('A day'),
			type: 'count',
			definition: msg('{what}, divided by the days that have data. A missing day is left out, not counted as zero.', {
				what: measure === 'total' ? both : measureTitle(filters),
			}),
		},
	];
}

export function shareColumn(definition: Wording): Column {
	return {key: 'share', label: msg('Share'), type: 'share', definition};
}

/** Adds each row's part of `whole`, which is by default the sum of the rows. */
export function withShares<Item extends Row>(
	rows: Item[],
	partOf: (row: Item) => number,
	whole: number = rows.reduce((sum, row) => sum + partOf(row), 0),
): Array<Item & {share: number | null}> {
	// A spread that is followed by a new key is several times slower.
	return rows.map(row => Object.assign({}, row, {share: whole > 0 ? partOf(row) / whole : null}));
}

/** Highest daily average first. */
export function ranked<Item extends {daily_average: number}>(rows: Item[]): Item[] {
	return rows.sort((a, b) => b.daily_average - a.daily_average);
}

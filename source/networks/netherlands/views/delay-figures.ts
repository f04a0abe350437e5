import type {Filters} from '../../../model/filters.ts';
import type {Column, Row} from '../../../model/panel.ts';
import {counted, grouped} from '../../../model/wording.ts';
import {type DelayTally, mostOnTimeSeconds, totalOf} from './delay-tally.ts';
import {outageNotes} from './outages.ts';
import type {DepartureSelection} from './select-departures.ts';

const ofMeasured = 'of the trains that ran with a known delay';

const notOfficial = 'On time is not the official figure: ProRail counts arrivals under three minutes late.';

export const codeColumn: Column = {key: 'code', label: 'Code', type: 'text', isDetail: true};
export const hourColumn: Column = {
	key: 'hour',
	label: 'Hour',
	type: 'hour',
	narrows: 'hours',
	definition: 'The hour of the planned departure, on Dutch clocks.',
};
export const departuresColumn: Column = {
	key: 'departures',
	label: 'Departures',
	type: 'count',
	definition: 'Planned departures, cancelled ones included. A train counts once at each station.',
};
export const averageColumn: Column = {
	key: 'avg_delay_seconds',
	label: 'Average',
	type: 'seconds',
	definition: `The mean delay ${ofMeasured}. An early train counts as 0, and the archive has whole minutes.`,
};

const percentileColumn = (percent: number, label: string): Column => ({
	key: `p${percent}_delay_seconds`,
	label,
	type: 'seconds',
	isDetail: true,
	definition: `${percent}% ${ofMeasured} were at most this late. Exact, and interpolated linearly.`,
});

export const figureColumns: Column[] = [
	departuresColumn,
	{
		key: 'cancelled',
		label: 'Cancelled',
		type: 'count',
		definition: 'Departures that did not take place. They are in no delay figure.',
	},
	{
		key: 'on_time_pct',
		// The label says so too, because a small pane has no room for notes.
		label: 'On time (unofficial)',
		type: 'percent',
		definition: `The part ${ofMeasured} that left at most ${mostOnTimeSeconds} seconds late. ${notOfficial}`,
	},
	averageColumn,
	percentileColumn(90, 'P90'),
	{key: 'max_delay_seconds', label: 'Worst', type: 'seconds', isDetail: true, definition: 'The longest delay.'},
	percentileColumn(50, 'Median'),
	percentileColumn(99, 'P99'),
];

export const shareColumn: Column = {
	key: 'share',
	label: 'Share',
	type: 'share',
	isDetail: true,
	definition: "This row's part of the departures of all the rows, shown or not.",
};

/** The values of `figureColumns`. */
export function figuresOf(tally: DelayTally): Row {
	const [p50, p90, p99] = tally.percentiles(50, 90, 99);
	return {
		departures: tally.departures,
		cancelled: tally.cancelled,
		on_time_pct: tally.onTimePercent,
		avg_delay_seconds: tally.average,
		p90_delay_seconds: p90,
		max_delay_seconds: tally.measured > 0 ? tally.most : null,
		p50_delay_seconds: p50,
		p99_delay_seconds: p99,
	};
}

/** The figures of all the rows together, and what they leave out. None where there are no rows. */
export function delayNotes(
	tallies: Array<[number, DelayTally]>,
	selection: DepartureSelection,
	filters: Filters,
): string[] {
	if (tallies.length === 0) return [];
	const {departures, cancelled, measured, onTime, seconds} = totalOf(tallies);
	const percent = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(1)}%`;
	const unknown = departures - cancelled - measured;
	const sentences = [
		`${counted(departures, 'departure')}, ${grouped(cancelled)} cancelled (${percent(cancelled, departures)}).`,
		measured > 0 &&
			`Of those that ran, an unofficial ${percent(onTime, measured)} left on time, within ${mostOnTimeSeconds / 60} minutes, and the average delay was ${grouped(seconds / measured)} s.`,
		unknown > 0 && `${counted(unknown, 'train has', 'trains have')} no known delay, and no part in those figures.`,
	];
	return [
		sentences.filter(Boolean).join(' '),
		...outageNotes(selection, filters.period),
		...(measured > 0 ? [notOfficial] : []),
	];
}

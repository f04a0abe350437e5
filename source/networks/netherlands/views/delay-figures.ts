import type {Column, Row} from '../../../model/panel.ts';
import {type DelayTally, mostOnTimeSeconds} from './delay-tally.ts';

const ofMeasured = 'of the trains that ran with a known delay';

export const notOfficial = 'On time is not the official figure: ProRail counts arrivals under three minutes late.';

export const stationColumn: Column = {key: 'station', label: 'Station', type: 'text', narrows: 'station'};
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

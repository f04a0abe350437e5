import {msg, words} from '../../../language/messages.ts';
import type {Column, Row} from '../../../model/panel.ts';
import {type DelayTally, mostOnTimeSeconds, type Tallies, totalOf} from './tally-delays.ts';

export const notOfficial = msg('On time is not the official figure: ProRail counts arrivals under three minutes late.');

export const hourColumn: Column = {
	key: 'hour',
	label: msg('Hour'),
	type: 'hour',
	narrows: 'hours',
	definition: msg('The hour of the planned departure, on Dutch clocks.'),
};
export const categoryColumn: Column = {
	key: 'category',
	label: msg('Category##of train'),
	type: 'text',
	words: 'unknown',
	definition: msg('As NS codes it: IC is Intercity, SPR Sprinter, ST stopping train, NSS and NSB replacement buses.'),
};
export const departuresColumn: Column = {
	key: 'departures',
	label: msg('Departures##a count'),
	type: 'count',
	definition: msg('Planned departures, cancelled ones included. A train counts once at each station.'),
};
export const averageColumn: Column = {
	key: 'avg_delay_seconds',
	label: msg('Average##delay'),
	type: 'seconds',
	definition: msg(
		'The mean delay of the trains that ran with a known delay. An early train counts as 0, and the archive has whole minutes.',
	),
};

const percentileColumn = (percent: number, label: Column['label']): Column => ({
	key: `p${percent}_delay_seconds`,
	label,
	type: 'seconds',
	isDetail: true,
	definition: msg(
		'{percent}% of the trains that ran with a known delay were at most this late. Exact, and interpolated linearly.',
		{percent},
	),
});

export const figureColumns: Column[] = [
	departuresColumn,
	{
		key: 'cancelled',
		label: msg('Cancelled'),
		type: 'count',
		definition: msg('Departures that did not take place. They are in no delay figure.'),
	},
	{
		key: 'on_time_pct',
		// The label says so too, because a small pane has no room for notes.
		label: msg('On time (unofficial)'),
		type: 'percent',
		definition: msg(
			'The part of the trains that ran with a known delay that left at most {seconds} seconds late. {notOfficial}',
			{seconds: mostOnTimeSeconds, notOfficial},
		),
	},
	averageColumn,
	percentileColumn(90, msg('P90')),
	{
		key: 'max_delay_seconds',
		label: msg('Worst##delay'),
		type: 'seconds',
		isDetail: true,
		definition: msg('The longest delay.'),
	},
	percentileColumn(50, msg('Median')),
	percentileColumn(99, msg('P99')),
];

export const shareColumn: Column = {
	key: 'share',
	label: msg('Share'),
	type: 'share',
	isDetail: true,
	definition: msg("This row's part of the departures of all the rows, shown or not."),
};

export const [fewDepartures, fewDays] = words('caution', ['few departures', 'few days']);

export const cautionColumn: Column = {
	key: 'caution',
	label: msg('Caution'),
	type: 'text',
	words: 'caution',
	isDetail: true,
	isOptional: true,
	definition: msg('The row rests on so little that one bad run can set its average.'),
};

/** The values of `figureColumns`, added to `row`. */
export function withFigures(row: Row, tally: DelayTally): Row {
	row.departures = tally.departures;
	row.cancelled = tally.cancelled;
	row.on_time_pct = tally.onTimePercent;
	row.avg_delay_seconds = tally.average;
	row.p90_delay_seconds = tally.percentile(90);
	row.max_delay_seconds = tally.measured > 0 ? tally.most : null;
	row.p50_delay_seconds = tally.percentile(50);
	row.p99_delay_seconds = tally.percentile(99);
	return row;
}

/** Each group's label, figures and share. */
export function rowsOf(tallies: Tallies, label: (key: number) => Row): Row[] {
	const total = totalOf(tallies).departures;
	return tallies.map(([key, tally]) => {
		const row = withFigures(label(key), tally);
		row.share = tally.departures / total;
		return row;
	});
}

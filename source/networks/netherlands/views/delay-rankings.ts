// Delays by station, train, direction and cause: the groupings that are drawn as bars.
import {max, sum} from 'd3-array';
import {msg, t} from '../../../language/messages.ts';
import type {Filters} from '../../../model/filters.ts';
import {compareNames} from '../../../model/names.ts';
import type {Column, Row} from '../../../model/panel.ts';
import {stationColumn} from '../../../views/ridership/groupings.ts';
import type {Answer} from '../../../views/view.ts';
import {origins} from '../store/delay-cells.ts';
import {causeColumn, causeMeanings} from './causes.ts';
import {
	categoryColumn,
	cautionColumn,
	fewDays,
	fewDepartures,
	figureColumns,
	rowsOf,
	shareColumn,
	withFigures,
} from './delay-columns.ts';
import {about, busiest, type Contest, fewestToLead, leastMeasured, longestDelay} from './delay-findings.ts';
import {codeColumn, type DepartureSelection, during, publisherOf} from './select-departures.ts';
import {type DelayTally, mostOnTimeSeconds, type Tallied, type Tallies, tallyDelays, totalOf} from './tally-delays.ts';
import {tallyServices} from './tally-services.ts';

interface Ranking extends Contest {
	title: string;
	/** The first names a row. */
	columns: Column[];
	/** The value of that column, or null for the departures that have none. */
	labelOf(key: number): string | null;
	detailsOf?(key: number): Row;
	/** Whether a group that can lead still rests on little. */
	isThin?(key: number, tally: DelayTally): boolean;
	/** Of so many groups that cannot lead. */
	describeLast(count: number): string;
}

/** The longest average first. Otherwise a far-off stop or one late extra train would head the list, so those come last. */
function ranked(selection: DepartureSelection, tallied: Tallied, filters: Filters, ranking: Ranking): Answer {
	const {kind, title, columns, labelOf, detailsOf, fewest} = ranking;
	const {canLead = (_, {departures}) => departures >= fewest, isThin = (_, {measured}) => measured < leastMeasured} =
		ranking;
	const tierOf = (key: number, tally: DelayTally): number => (labelOf(key) === null ? 2 : Number(!canLead(key, tally)));
	const entries = tallied.tallies
		.map(([key, tally]) => ({key, tally, tier: tierOf(key, tally), average: tally.average ?? -1}))
		.sort(
			(a, b) => a.tier - b.tier || b.average - a.average || compareNames(labelOf(a.key) ?? '', labelOf(b.key) ?? ''),
		);
	const tallies: Tallies = entries.map(({key, tally}) => [key, tally]);
	const [{key: label}] = columns;
	const rows = rowsOf(tallies, key => Object.assign({[label]: labelOf(key)}, detailsOf?.(key)));
	const caution = kind === 'train' ? fewDays : fewDepartures;
	entries.forEach(({key, tally, tier}, at) => {
		rows[at].caution = tier === 1 || (tier === 0 && isThin(key, tally)) ? caution : null;
	});
	const groups = tallies.filter((_, at) => entries[at].tier < 2);
	const {headline, leaders} = longestDelay(selection, tallied, {...ranking, groups});
	const isLeaderOfFewDays = kind === 'train' && leaders.some(([key, tally]) => isThin(key, tally));
	const {caveats, notes, ...source} = about(selection, tallied, filters, isLeaderOfFewDays ? [] : leaders);
	const last = filters.sort ? 0 : entries.filter(({tier}) => tier === 1).length;
	const legend =
		kind === 'train'
			? t('* Ran on few days, so one bad run can set its average.')
			: t('* Few departures, so one late train can set the average.');
	return {
		title,
		headline,
		...source,
		columns: [...columns, cautionColumn],
		rows,
		chart: {kind: 'bars', label, value: 'avg_delay_seconds', isRanked: true, mark: 'caution'},
		textRows: 20,
		legend: rows.some(row => row.caution) ? legend : undefined,
		caveats: [
			...(isLeaderOfFewDays
				? [t('That average rests on under {days} days, so one bad run can set it.', {days: leastDays})]
				: []),
			...caveats,
		],
		notes: [...notes, ...(last > 0 ? [ranking.describeLast(last)] : [])],
	};
}

export function stationContest({departures, chosen}: DepartureSelection, {tallies}: Tallied): Contest {
	return {
		kind: 'station',
		tally: selection => tallyDelays(selection, {station: 1}),
		nameOf: id => departures.stationOfId[id].name,
		fewest: chosen ? 0 : Math.ceil(busiest(tallies) / 100),
	};
}

export function byStation(selection: DepartureSelection, filters: Filters): Answer {
	const tallied = tallyDelays(selection, {station: 1});
	const contest = stationContest(selection, tallied);
	const {nameOf, fewest} = contest;
	return ranked(selection, tallied, filters, {
		...contest,
		title: t('Average delay, by station'),
		columns: [stationColumn, ...figureColumns, shareColumn, codeColumn],
		labelOf: nameOf,
		detailsOf: id => ({code: selection.departures.stationOfId[id].code}),
		describeLast: count =>
			t('Ranked last: {count, plural, one {# station} other {# stations}} with under {fewest, number} departures.', {
				count,
				fewest,
			}),
	});
}

/** One run leaves from many stations, all late together, so a train is judged by its days. */
const leastDays = 5;

const trainColumns: Column[] = [
	{
		key: 'train',
		label: msg('Train'),
		type: 'text',
		whenMissing: msg('No number'),
		definition: msg('Its number, which a later timetable may give to another train.'),
	},
	{...categoryColumn, label: msg('Type##of train'), whenMissing: ' '},
	{
		key: 'direction',
		label: msg('To##a destination'),
		type: 'text',
		definition: msg('Its usual destination.'),
	},
	...figureColumns,
	{
		key: 'measured_days',
		label: msg('Days##on which a train ran'),
		type: 'count',
		isDetail: true,
		definition: msg('The days on which it ran with a known delay.'),
	},
	shareColumn,
];

export function byTrain(selection: DepartureSelection, filters: Filters): Answer {
	const {departures} = selection;
	const terms = departures.terms();
	const tallied = tallyServices(selection, 'train');
	const {measuredDays, category, direction} = tallied.groups;
	const fewest = Math.min(leastDays, Math.ceil((max(measuredDays.subarray(1)) ?? 0) / 2));
	const detailsOf = (id: number): Row => ({
		category: departures.categoryOfId[category[id]] ?? null,
		direction: terms[direction[id]] ?? null,
		measured_days: measuredDays[id],
	});
	return ranked(selection, tallied, filters, {
		kind: 'train',
		title: t('Average delay, by train'),
		columns: trainColumns,
		tally: own => tallyServices(own, 'train'),
		labelOf: id => terms[id] ?? null,
		detailsOf,
		nameOf(id) {
			const to = terms[direction[id]];
			return to
				? t('Train {number} to {direction}', {number: terms[id], direction: to})
				: t('Train {number}', {number: terms[id]});
		},
		fewest,
		canLead: id => measuredDays[id] >= fewest,
		isThin: id => measuredDays[id] < leastDays,
		describeLast: count =>
			t(
				'Ranked last: {count, plural, one {# train} other {# trains}} with a known delay on {fewest, plural, one {no day} other {under # days}}.',
				{count, fewest},
			),
	});
}

const directionColumn: Column = {
	key: 'direction',
	label: msg('To##a destination'),
	type: 'text',
	whenMissing: msg('Not given##a destination'),
	definition: msg("The train's last stop."),
};

export function byDirection(selection: DepartureSelection, filters: Filters): Answer {
	const terms = selection.departures.terms();
	const tallied = tallyServices(selection, 'direction');
	const fewest = fewestToLead(tallied.tallies.filter(([id]) => id > 0));
	const answer = ranked(selection, tallied, filters, {
		kind: 'direction',
		title: t('Average delay, by destination'),
		columns: [directionColumn, ...figureColumns, shareColumn],
		tally: own => tallyServices(own, 'direction'),
		labelOf: id => terms[id] ?? null,
		nameOf: id => t('Trains to {direction}', {direction: terms[id]}),
		fewest,
		describeLast: count =>
			t(
				'Ranked last: {count, plural, one {# destination} other {# destinations}} with under {fewest, number} departures.',
				{count, fewest},
			),
	});
	answer.caveats?.push(t('These are delays on leaving the stations along the way, not on arrival.'));
	return answer;
}

const causeColumns: Column[] = [
	{...causeColumn, whenMissing: msg('None stated##of a cause')},
	{...causeMeanings.column, isOptional: true},
	{
		key: 'disrupted',
		label: msg('Late or cancelled'),
		type: 'count',
		definition: msg('Departures that were cancelled, or over {seconds} seconds late.', {seconds: mostOnTimeSeconds}),
	},
	...figureColumns.map(column => (column.key === 'on_time_pct' ? {...column, isDetail: true} : column)),
	{
		...shareColumn,
		definition: msg("This row's part of the late or cancelled departures of all the rows, shown or not."),
	},
];

const disruptedOf = (tallies: Tallies): number => sum(tallies, ([, {disrupted}]) => disrupted);

function causeHeadline(stated: Tallies, {tallies, days}: Tallied, terms: string[]): string {
	const top = stated.filter(([, {disrupted}]) => disrupted === stated[0][1].disrupted);
	const values = {
		departures: totalOf(tallies).departures,
		disrupted: disruptedOf(tallies),
		explained: disruptedOf(stated),
		when: during(days),
		causes: top.map(([id]) => causeMeanings.spelledOut(terms[id])),
	};
	if (values.disrupted === 0)
		return t(
			"Of {departures, plural, one {# departure} other {# departures}} seen on NS's boards {when}, none was late or cancelled.",
			values,
		);
	if (values.explained === 0)
		return t(
			'NS stated no cause for {disrupted, plural, one {the # late or cancelled departure} other {the # late or cancelled departures}} seen {when}.',
			values,
		);
	return disruptedOf(top) === values.explained
		? t(
				'NS stated a cause for {explained, number} of {disrupted, plural, one {# late or cancelled departure} other {# late or cancelled departures}} seen {when}: {causes, list, 2}.',
				values,
			)
		: t(
				'NS stated a cause for {explained, number} of {disrupted, number} late or cancelled departures seen {when}, most often {causes, list, 2}.',
				values,
			);
}

/** Only of departures that were on a board: any other would pass for one of which NS said nothing. */
export function byCause(selection: DepartureSelection, filters: Filters): Answer {
	const terms = selection.departures.terms();
	const tallied = tallyServices(selection, 'cause');
	const {leftOut} = tallied.groups;
	const tallies = tallied.tallies.sort(
		([a, left], [b, right]) =>
			Number(a === 0) - Number(b === 0) ||
			right.disrupted - left.disrupted ||
			right.departures - left.departures ||
			compareNames(terms[a], terms[b]),
	);
	const table = {title: t('Late and cancelled departures, by stated cause'), columns: causeColumns};
	if (tallies.length === 0) {
		const why = t(
			"No cause is stored for these departures: causes are kept only from NS's boards, and the archive has none. Collect boards with `subway-tui watch --ns`.",
		);
		return {...table, rows: [], notes: leftOut > 0 ? [why] : []};
	}
	const total = disruptedOf(tallies);
	const {caveats, ...rest} = about(selection, tallied, filters);
	return {
		...table,
		...rest,
		headline: causeHeadline(
			tallies.filter(([id]) => id > 0),
			tallied,
			terms,
		),
		publisher: publisherOf(tallied.origins | origins.board),
		rows: tallies.map(([id, tally]) => {
			const [cause, {disrupted}] = [terms[id] ?? null, tally];
			const row = withFigures({cause, english: causeMeanings.inEnglish(cause), disrupted}, tally);
			return {...row, share: total > 0 ? disrupted / total : null};
		}),
		chart: {kind: 'bars', label: 'cause', value: 'disrupted'},
		textRows: 20,
		legend: t('Late is over {minutes} minutes. A train counts once at each station.', {
			minutes: mostOnTimeSeconds / 60,
		}),
		caveats: [
			...(leftOut > 0
				? [
						t(
							"{leftOut, plural, one {# other departure is} other {# other departures are}} left out: causes are kept only from NS's boards, and the archive has none.",
							{leftOut},
						),
					]
				: []),
			...caveats,
		],
	};
}

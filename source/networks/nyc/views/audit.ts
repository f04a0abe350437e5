import {group, sum} from 'd3-array';
import {describeDays} from '../../../language/dates.ts';
import type {Message} from '../../../language/messages.ts';
import {msg, say, t} from '../../../language/messages.ts';
import {compareNames} from '../../../model/names.ts';
import type {Column} from '../../../model/panel.ts';
import type {Place} from '../../../model/place.ts';
import {measured} from '../../../query/selection.ts';
import {isChosenDay} from '../../../views/insights/days.ts';
import {datesOf} from '../../../views/ridership/dates-covered.ts';
import {linesColumn, stationColumn} from '../../../views/ridership/groupings.ts';
import {ridershipView} from '../../../views/ridership/ridership-view.ts';
import {measureName} from '../../../views/ridership/totals.ts';
import type {Check, OwnViews} from '../../../views/view.ts';
import {type AuditEntry, doubtfulDays, readAudit} from '../store/audit.ts';
import {type AuditReason, auditReasons} from '../store/counter-rule.ts';

const treatments: Record<AuditReason, Message> = {
	repeated: msg('Read twice at one instant: skipped'),
	stray: msg('Far from both neighbours: skipped'),
	reset: msg('Fell to near zero: new value counted'),
	backwards: msg('Ran backwards: the fall counted'),
	'too large': msg('10,000 riders or more: dropped'),
	'too long': msg('Over 48 hours: dropped'),
	'two counters': msg('Two devices in turn: each counted apart'),
};

const reasonColumn: Column = {key: 'reason', label: msg('Reason'), type: 'text', words: 'audit reason'};
const count = (key: string, label: Message, definition: Message): Column => ({key, label, type: 'count', definition});
const figureColumns = [
	count(
		'intervals',
		msg('Intervals##of the audit'),
		msg('How often it happened. Entries and exits are separate counters, and each counts.'),
	),
	count('turnstiles', msg('Turnstiles##of the audit'), msg('The turnstiles to which it happened at least once.')),
	count(
		'riders',
		msg('Riders##of the audit'),
		msg('The riders that these intervals add to the totals. A dropped interval adds none.'),
	),
	count(
		'left_out',
		msg('Left out##of the audit'),
		msg('What the counters moved in the dropped intervals, which is in no total.'),
	),
];

const counterOf = {total: undefined, boardings: 'entries', alightings: 'exits'} as const;

function figuresOf(entries: AuditEntry[]): Record<'intervals' | 'turnstiles' | 'riders' | 'left_out', number> {
	return {
		intervals: sum(entries, entry => entry.intervals),
		turnstiles: new Set(entries.map(entry => entry.turnstile)).size,
		riders: sum(entries, entry => entry.riders),
		left_out: sum(entries, entry => entry.leftOut),
	};
}

const view = ridershipView({
	name: 'audit',
	question: 'data',
	summary: msg("What cleaning did to New York's turnstile counters"),
	needs: ['daily'],
	groupings: ['reason', 'station'],
	answer(ridership, filters, data) {
		const {measure = 'total'} = filters;
		const selection = ridership.daily(filters);
		const places = new Map(selection.stops.map(stop => [stop.id, stop.place]));
		const all = readAudit(data.db, day => isChosenDay(filters, day), counterOf[measure]);
		const entries = all.filter(entry => places.has(entry.stopId));
		const [total] = selection.totals();
		const [riders, whole] = [figuresOf(entries).riders, total ? measured(total, measure) : 0];
		const dates = datesOf(selection);
		const headline =
			whole > 0
				? t(
						'{share, percent, 2} of the {name} in {dates} come from intervals that needed cleaning: {riders, number} of {whole, number}.',
						{share: (100 * riders) / whole, name: measureName(filters), dates, riders, whole},
					)
				: t('Cleaning left no {name} to count in these dates.', {name: measureName(filters)});
		const notes = total ? [t('Entries and exits are separate counters, so a fault in both counts twice.')] : [];
		const common = {headline, dates, notes, basis: selection};
		if (filters.by === 'station') {
			const byPlace = group(
				entries,
				entry => places.get(entry.stopId) as Place,
				entry => entry.reason,
			);
			const rows = [...byPlace].flatMap(([place, reasons]) =>
				[...reasons].map(([reason, own]) => ({
					station: ridership.stations.nameOf(place),
					lines: place.lines.join(', '),
					reason,
					...figuresOf(own),
				})),
			);
			rows.sort(
				(a, b) =>
					b.riders - a.riders || b.intervals - a.intervals || compareNames(a.station + a.reason, b.station + b.reason),
			);
			const columns = [stationColumn, linesColumn, reasonColumn, ...figureColumns];
			return {
				...common,
				title: t('What cleaning did to the turnstile counters, by station'),
				columns,
				rows,
				textRows: 20,
			};
		}
		const byReason = group(entries, entry => entry.reason);
		const rows = (total || entries.length > 0 ? auditReasons : []).map(reason => ({
			reason,
			...figuresOf(byReason.get(reason) ?? []),
			treatment: say(treatments[reason]),
		}));
		const treatment: Column = {key: 'treatment', label: msg('Treatment'), type: 'text'};
		return {
			...common,
			title: t('What cleaning did to the turnstile counters'),
			columns: [reasonColumn, ...figureColumns, treatment],
			rows,
		};
	},
});

const plausibleCounters: Check = {
	name: 'plausible-counters',
	run(data) {
		if (!data.kinds().includes('nyc-turnstile')) return [];
		const doubtful = doubtfulDays(data.db);
		if (doubtful.length === 0)
			return [{status: 'pass', finding: t('No counter gives 10,000 riders in a day by falling or leaping about.')}];
		const {stations} = data.ridership('nyc');
		const names = new Map(stations.select({}).map(stop => [stop.id, stations.nameOf(stop.place)]));
		const places = [...group(doubtful, ({stopId}) => names.get(stopId))].map(
			([name, own]) => `${name} (${describeDays([...new Set(own.map(({day}) => day))], 3)})`,
		);
		return [
			{
				status: 'warning',
				finding: t('A counter gives 10,000 riders in a day by falling or leaping about at {places, list, 8}.', {
					places,
				}),
				affects: t('Those stations may be far too high on those dates, and so may totals that include them.'),
				nextStep: t('Leave those dates or stations out. `subway-tui report --audit --by station` gives the riders.'),
			},
		];
	},
};

export const nycViews: OwnViews = {views: [{...view, serves: ({id}) => id === 'nyc'}], checks: [plausibleCounters]};

import {group, sum} from 'd3-array';
import {describeDays} from '../../../language/dates.ts';
import {listed} from '../../../language/messages.ts';
import {compareNames} from '../../../model/names.ts';
import type {Column} from '../../../model/panel.ts';
import type {Place} from '../../../model/place.ts';
import {grouped} from '../../../model/wording.ts';
import {measured} from '../../../query/selection.ts';
import {isChosenDay} from '../../../views/insights/days.ts';
import {linesColumn, stationColumn} from '../../../views/ridership/groupings.ts';
import {ridershipView} from '../../../views/ridership/ridership-view.ts';
import {measureName} from '../../../views/ridership/totals.ts';
import type {Check, OwnViews} from '../../../views/view.ts';
import {type AuditEntry, doubtfulDays, readAudit} from '../store/audit.ts';
import {type AuditReason, auditReasons} from '../store/counter-rule.ts';

const treatments: Record<AuditReason, string> = {
	repeated: 'Read twice at one instant: skipped',
	stray: 'Far from both neighbours: skipped',
	reset: 'Fell to near zero: new value counted',
	backwards: 'Ran backwards: the fall counted',
	'too large': '10,000 riders or more: dropped',
	'too long': 'Over 48 hours: dropped',
	'two counters': 'Two devices in turn: each counted apart',
};

const reasonColumn: Column = {key: 'reason', label: 'Reason', type: 'text'};
const count = (key: string, label: string, definition: string): Column => ({key, label, type: 'count', definition});
const figureColumns = [
	count('intervals', 'Intervals', 'How often it happened. Entries and exits are separate counters, and each counts.'),
	count('turnstiles', 'Turnstiles', 'The turnstiles to which it happened at least once.'),
	count('riders', 'Riders', 'The riders that these intervals add to the totals. A dropped interval adds none.'),
	count('left_out', 'Left out', 'What the counters moved in the dropped intervals, which is in no total.'),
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
	summary: "What cleaning did to New York's turnstile counters",
	needs: ['daily'],
	groupings: ['reason', 'station'],
	answer(ridership, filters, data) {
		const {measure = 'total'} = filters;
		const selection = ridership.daily(filters);
		const places = new Map(selection.stops.map(stop => [stop.id, stop.place]));
		const all = readAudit(data.db, day => isChosenDay(filters, day), counterOf[measure]);
		const entries = all.filter(entry => places.has(entry.stopId));
		const [total] = selection.totals();
		const title = 'What cleaning did to the turnstile counters';
		const notes = total
			? [
					`${grouped(figuresOf(entries).riders)} of the ${grouped(measured(total, measure))} ${measureName(filters)} come from intervals that needed cleaning.`,
					'Entries and exits are separate counters, so a fault in both counts twice.',
				]
			: [];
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
			return {title: `${title}, by station`, columns, rows, notes, basis: selection, textRows: 20};
		}
		const byReason = group(entries, entry => entry.reason);
		const rows = (total || entries.length > 0 ? auditReasons : []).map(reason => ({
			reason,
			...figuresOf(byReason.get(reason) ?? []),
			treatment: treatments[reason],
		}));
		const treatment: Column = {key: 'treatment', label: 'Treatment', type: 'text'};
		return {title, columns: [reasonColumn, ...figureColumns, treatment], rows, notes, basis: selection};
	},
});

const plausibleCounters: Check = {
	name: 'plausible-counters',
	run(data) {
		if (!data.kinds().includes('nyc-turnstile')) return [];
		const what = 'gives 10,000 riders in a day by falling or leaping about';
		const doubtful = doubtfulDays(data.db);
		if (doubtful.length === 0) return [{status: 'pass', finding: `No counter ${what}.`}];
		const {stations} = data.ridership('nyc');
		const names = new Map(stations.select({}).map(stop => [stop.id, stations.nameOf(stop.place)]));
		const places = [...group(doubtful, ({stopId}) => names.get(stopId))].map(
			([name, own]) => `${name} (${describeDays([...new Set(own.map(({day}) => day))], 3)})`,
		);
		return [
			{
				status: 'warning',
				finding: `A counter ${what} at ${listed(places, 8)}.`,
				affects: 'Those stations may be far too high on those dates, and so may totals that include them.',
				nextStep: 'Leave those dates or stations out. `subway-tui report --audit --by station` gives the riders.',
			},
		];
	},
};

export const nycViews: OwnViews = {views: [{...view, serves: ({id}) => id === 'nyc'}], checks: [plausibleCounters]};

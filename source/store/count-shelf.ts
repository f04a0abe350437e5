import {group} from 'd3-array';
import {stopAt} from '../input/count-table/month-tally.ts';
import type {Wording} from '../language/messages.ts';
import {msg} from '../language/messages.ts';
import {dayFromNumber, firstDayOf, latestToday, type Month, monthFromNumber} from '../model/calendar.ts';
import {type Grain, hasDays, hasHours, type MonthCounts, slotsCovered, stepsIn} from '../model/grain.ts';
import {shellWord} from '../model/wording.ts';
import {pathsOf} from './contributions.ts';
import {saveCounts} from './counts.ts';
import {type Database, databaseFlag, prepared} from './database.ts';
import type {Contribute, Effect, MonthChange, Shelf} from './dataset.ts';
import {boardingsIn, type StopCounts} from './packed-months.ts';
import {doubtNotes, type Entry, type Identify, settle, type Verdict} from './settle-counts.ts';
import {dropIdleStops, saveStopFacts, stopIds, stopsOf} from './stops.ts';

export interface CountShelfSpec {
	name: string;
	network: string;
	grain: Grain;
	/** The network's way of telling stops apart, which may look things up. */
	identifier(db: Database): Identify;
	/** Called when a stop has been added or dropped. */
	onStopsChanged?(db: Database): void;
}

/** Entries that are spelled alike have their counts on different days, and become one. */
function joined(entries: Entry[], ids: number[]): StopCounts[] {
	const stops = new Map<string | number, StopCounts & Pick<Entry, 'rows' | 'registered'>>();
	for (const [index, entry] of entries.entries()) {
		const key = entry.category ? `${ids[index]} ${entry.category}` : ids[index];
		const first = stops.get(key);
		const {category, counts, rows, registered, covered} = entry;
		// A spread would give each month's objects a new shape, and have the writer compiled again.
		if (!first) stops.set(key, {stopId: ids[index], category, counts, rows, registered, covered});
		const width = entry.counts.length / entry.rows.length;
		for (let step = 0; first && step < entry.rows.length; step++) {
			if (entry.rows[step] === 0) continue;
			for (let at = step * width; at < (step + 1) * width; at++)
				first.counts[at] = entry.counts[at] + (first.rows[step] > 0 ? first.counts[at] : 0);
			for (let side = 0; side < 2 && (first.covered || covered); side++) {
				const whole = slotsCovered({counts, rows}, step, side);
				first.covered ??= new Uint32Array(rows.length * 2).fill(whole);
				first.covered[step * 2 + side] =
					slotsCovered(entry, step, side) | (first.rows[step] > 0 ? first.covered[step * 2 + side] : 0);
			}
			first.registered[step] = entry.registered[step];
			first.rows[step] += entry.rows[step];
		}
	}
	return [...stops.values()];
}

function effectOf(
	grain: Grain,
	verdicts: Array<Verdict & {month: Month}>,
	notes: Wording[],
	doubtful: Month[],
): Effect {
	const sum = (count: (verdict: Verdict) => number): number => verdicts.reduce((all, each) => all + count(each), 0);
	const [revised, tied, outdated] = [
		sum(each => each.revised),
		sum(each => each.tied.length),
		sum(each => each.outdated),
	];
	if (revised > 0)
		notes.push(
			msg('It revises {revised, plural, one {# stored row} other {# stored rows}} with a later registration date.', {
				revised,
			}),
		);
	const first = verdicts.find(each => each.tied.length > 0);
	if (first) {
		const [entry, step] = first.tied[0];
		const stop = stopAt(entry, first.month, hasDays(grain) ? step : undefined);
		notes.push(
			msg(
				"It differs from {tied, plural, one {# stored row} other {# stored rows}} (first: {stop}), and no registration date says which is newer. This file's counts were kept.",
				{tied, stop},
			),
		);
	}
	if (outdated > 0) {
		notes.push(
			msg(
				'It differs from {outdated, plural, one {# stored row} other {# stored rows}} with a later registration date, which were kept. If those are wrong, remove their file.',
				{outdated},
			),
		);
	}
	const months = verdicts.filter(each => each.revised + each.tied.length > 0).map(each => each.month);
	return {stored: sum(each => each.stored), revised: [...months, ...doubtful], notes};
}

function resolve(
	db: Database,
	spec: CountShelfSpec,
	changes: Array<MonthChange<MonthCounts>>,
	fileId?: number,
): Effect {
	const {network, grain} = spec;
	const identify = spec.identifier(db);
	const lastStop = prepared(db, 'SELECT max(id) FROM stops').pluck();
	const lastStopBefore = lastStop.get();
	const doubts = {twins: [] as Entry[], earlier: [] as Entry[], added: [] as Entry[], months: [] as Month[]};
	const verdicts = changes.flatMap(({month, before, after}) => {
		const settled = (list: typeof after): ReturnType<typeof settle> =>
			settle(
				list.map(({load}) => load()),
				identify,
			);
		const {entries, twins, verdict} = settled(after);
		const [lastId, ids] = [Number(lastStop.get()), stopIds(db, network, entries)];
		saveStopFacts(db, entries, ids);
		saveCounts(db, {network, grain, month}, joined(entries, ids));
		for (const twin of twins) (twin.from === after.length - 1 ? doubts.twins : doubts.earlier).push(twin);
		if (twins.length > 0) doubts.months.push(month);
		doubts.added.push(...entries.filter(({doubt}, index) => doubt && ids[index] > lastId));
		const newest = after.at(-1);
		if (!newest || newest.fileId !== fileId) return [];
		// Bytes that are named again have moved to the end, and are judged against all that stood before.
		const stillThere = before.filter(({id}) => after.some(each => each.id === id));
		return [{month, ...(stillThere.length === after.length ? settled([...stillThere, newest]).verdict : verdict)}];
	});
	const hasAdded = lastStop.get() !== lastStopBefore;
	const isOnlyNew = fileId !== undefined && changes.every(({before}) => before.length === 0);
	const hasDropped = !isOnlyNew && dropIdleStops(db, network);
	if (hasAdded || hasDropped) spec.onStopsChanged?.(db);
	const notes = [...doubtNotes(doubts.twins, doubts.added), ...doubtNotes(doubts.earlier, [], 'earlier')];
	return effectOf(grain, verdicts, notes, doubts.months);
}

type Format5Row = [
	fileId: number,
	stopId: number,
	step: number,
	slot: number,
	on: number,
	off: number,
	registered: number,
];

/** Leaves out the counts that cannot be, and names the files that may be another network's. */
function adopt(
	db: Database,
	{network, grain, identifier}: CountShelfSpec,
	contributeAs: (id: number) => Contribute<MonthCounts>,
): Wording[] {
	const [resolution, columns, condition] = hasHours(grain)
		? ['hourly', '0, hour', 'month = @month']
		: ['daily', 'date % 100 - 1, 0', 'date BETWEEN @month * 100 AND @month * 100 + 31'];
	const select = db.prepare<[object], Format5Row>(
		`SELECT file_id, stop_id, ${columns}, boardings, alightings, registered FROM format5_${resolution}_counts
		WHERE ${condition} AND +stop_id IN (SELECT id FROM stops WHERE network = @network)`,
	);
	const months = db.prepare<string[], number>(
		'SELECT month FROM format5_packed_months WHERE network = ? AND resolution = ?',
	);
	const names = new Map(stopsOf(db, network).map(({id, line, name}) => [id, {line, name}]));
	const kept = new Map<number, number>();
	const [identify, strangers, today] = [identifier(db), new Set<number>(), latestToday()];
	for (const number of months.pluck().all(network, resolution)) {
		const month = monthFromNumber(number);
		const [steps, slots] = [stepsIn(grain, month), hasHours(grain) ? 24 : 1];
		const isPossible = ([, , step, , , , date]: Format5Row): boolean =>
			firstDayOf(month) + step <= Math.min(today, date ? dayFromNumber(date) : today);
		for (const [fileId, own] of group(select.raw().all({month: number, network}).filter(isPossible), row => row[0])) {
			const places = new Map([...new Set(own.map(row => row[1]))].map((id, place) => [id, place]));
			const rows = new Uint32Array(places.size * steps);
			const registered = new Int32Array(rows.length);
			const counts = new Uint32Array(rows.length * slots * 2);
			for (const [, id, step, slot, boardings, alightings, date] of own) {
				const record = (places.get(id) as number) * steps + step;
				rows[record] = 1;
				registered[record] = date ? dayFromNumber(date) : 0;
				counts[(record * slots + slot) * 2] = boardings;
				counts[(record * slots + slot) * 2 + 1] = alightings;
			}
			kept.set(fileId, (kept.get(fileId) ?? 0) + own.length / slots);
			const stops = [...places.keys()].map(id => names.get(id) as Entry);
			if (stops.filter(stop => identify(stop).doubt === 'new').length * 2 >= stops.length) strangers.add(fileId);
			contributeAs(fileId)(month, {month, steps, stops, counts, registered, rows});
		}
	}
	// Sets of gates were added up, so a whole file has about one record in a hundred fewer than it stored rows.
	const mark = db.prepare(`UPDATE files SET kept = 'some' WHERE id = ? AND kept = 'winners' AND stored * 0.98 > ?`);
	for (const file of kept) mark.run(file);
	return pathsOf(db, [...strangers]).map(path =>
		msg('{path} has many unknown stops, and still counts. If it is of another network: {command}', {
			path,
			command: `subway-tui remove ${shellWord(path)}${databaseFlag(db.name)}`,
		}),
	);
}

/** The counts of one network at one grain, from files that give them outright. */
export function countShelf(spec: CountShelfSpec): Shelf<MonthCounts> {
	const {name, network, grain} = spec;
	return {
		name,
		network,
		grain,
		unit: 'boardings',
		measure: (db, month) => boardingsIn(db, {network, grain, month}),
		resolve: (db, changes, fileId) => resolve(db, spec, changes, fileId),
		// Format 5 had tables for these two.
		adopt: (db, contributeAs) => (grain === 'day' || grain === 'month-hour' ? adopt(db, spec, contributeAs) : []),
		behind(db, all, ids, days) {
			const loaded = all.map(({load}) => load());
			const {entries} = settle(loaded, spec.identifier(db));
			const steps = hasDays(grain) ? days.map(day => day - firstDayOf(loaded[0].month)) : [0];
			const [wanted, own] = [new Set(ids), stopIds(db, network, entries)];
			const used = entries.filter(({rows}, index) => wanted.has(own[index]) && steps.some(step => rows[step] > 0));
			return all.filter((_, index) => used.some(({from}) => from === index));
		},
	};
}

import {rollup} from 'd3-array';
import {weekdayNames} from '../../../model/calendar.ts';
import type {Cell, Column} from '../../../model/panel.ts';
import type {Place, Stop} from '../../../model/place.ts';
import type {Ridership} from '../../../query/ridership.ts';
import {measured, type Selection} from '../../../query/selection.ts';
import {byLine, lineColumn, stationColumn} from '../../ridership/groupings.ts';
import type {NetworkFilters} from '../../view.ts';
import {type Comparison, likeForLike, type Pair, sideOf, totalPair, weightedAverage} from './like-for-like.ts';
import type {Selections} from './periods.ts';

/** One row's daily averages, and how much of an average day they stand for. */
export interface Change extends Pair {
	label: Cell;
	weight: number;
}

export interface Changes {
	column: Column;
	changes: Change[];
	stations: Comparison<Place>;
}

const largestFirst = (changes: Change[]): Change[] =>
	changes.sort((a, b) => Math.abs(b.after - b.before) - Math.abs(a.after - a.before));

function byLines(ridership: Ridership, filters: NetworkFilters, selections: Selections): Change[] {
	// A line's new platform at an old station is an opening too, so the unit is a station on one line.
	const linesOf = byLine(ridership, filters);
	const units = new Map<string, {lines: string[]}>();
	const unitOf = (stop: Stop): {lines: string[]} => {
		const lines = linesOf(stop);
		const key = `${ridership.stations.nameOf(stop.place)} ${lines}`;
		const unit = units.get(key) ?? {lines};
		units.set(key, unit);
		return unit;
	};
	const {earlier, later, kindOfDay} = selections;
	const {kept} = likeForLike(sideOf(earlier, unitOf, kindOfDay), sideOf(later, unitOf, kindOfDay));
	// Gates that serve several lines are shared evenly, so that the lines add up to the whole.
	const parts = [...kept].flatMap(([{lines}, {before, after}]) =>
		lines.map(line => ({line, before: before / lines.length, after: after / lines.length})),
	);
	return largestFirst(
		[...rollup(parts, totalPair, part => part.line)].map(([label, pair]) => ({label, weight: 1, ...pair})),
	);
}

function byHours({earlier, later, kindOfDay}: Selections, {kept, weights}: Comparison<Place>): Change[] {
	const averages = (selection: Selection): Map<number, number> => {
		const group = (stop: Stop): Place | undefined => (kept.has(stop.place) ? stop.place : undefined);
		const hours = new Map<number, number>();
		for (const total of selection.totals({group, period: kindOfDay, hour: hour => hour})) {
			const part = ((weights.get(total.period) ?? 0) * measured(total, selection.filters.measure)) / total.days;
			hours.set(total.hour, (hours.get(total.hour) ?? 0) + part);
		}
		return hours;
	};
	const before = averages(earlier);
	return [...averages(later)].map(([hour, after]) => ({label: hour, weight: 1, before: before.get(hour) ?? 0, after}));
}

/** The like-for-like change of each station, line, weekday or hour. */
export function changesOf(ridership: Ridership, filters: NetworkFilters, selections: Selections): Changes {
	const [earlier, later] = [selections.earlier, selections.later].map(selection =>
		sideOf(selection, stop => stop.place, selections.kindOfDay),
	);
	const stations = likeForLike(earlier, later);
	const {kept, weights} = stations;
	if (filters.by === 'line') return {column: lineColumn, changes: byLines(ridership, filters, selections), stations};
	if (filters.by === 'hour') {
		const column: Column = {key: 'hour', label: 'Hour', type: 'hour', narrows: 'hours'};
		return {column, changes: byHours(selections, stations), stations};
	}
	if (filters.by === 'weekday') {
		const kinds = kept.size > 0 ? [...weekdayNames, 'Holiday'].filter(kind => weights.has(kind)) : [];
		const changes = kinds.map(kind => {
			const only = new Map([[kind, 1]]);
			const pairs = [...kept.keys()].map(place => ({
				before: weightedAverage(earlier.units.get(place), only),
				after: weightedAverage(later.units.get(place), only),
			}));
			return {label: kind, weight: weights.get(kind) ?? 0, ...totalPair(pairs)};
		});
		return {column: {key: 'weekday', label: 'Day', type: 'text', narrows: 'days'}, changes, stations};
	}
	const changes = [...kept].map(([place, pair]) => ({
		label: ridership.stations.nameOf(place, filters.names),
		weight: 1,
		...pair,
	}));
	return {column: stationColumn, changes: largestFirst(changes), stations};
}

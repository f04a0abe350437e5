import {greatest, group} from 'd3-array';
import {msg, t} from '../../language/messages.ts';
import {gatesOf} from '../../model/network.ts';
import type {Column, Row} from '../../model/panel.ts';
import type {Place, Stop} from '../../model/place.ts';
import type {Branch, Call, RunningOrder} from '../../model/running-order.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Selection} from '../../query/selection.ts';
import {changeOf, closed} from '../comparing/baselines.ts';
import type {NetworkFilters} from '../view.ts';
import {changesBeside, hoursBeside} from './beside-bars.ts';
import {fewDaysMark, fewDaysRemarks, markFewDays} from './few-days.ts';
import {linesCell, routesColumn, stationColumn} from './groupings.ts';
import {fileFor} from './lacking.ts';
import {aDay, byAverage, counts, leaderHeadline} from './leader.ts';
import {gateTaps, properNames, ridershipView, type Summed} from './ridership-view.ts';
import {type Figures, figureColumns, figuresOf, measureTitle} from './totals.ts';

/** A route, or only the part of it that one of its lines is. */
interface Stretch {
	route: string;
	line?: string;
}

const orderColumns: Column[] = [
	{
		key: 'position',
		label: msg('No.##in running order'),
		type: 'count',
		definition: msg("The station's place in running order: the main line, then each branch."),
	},
	{
		key: 'branch',
		label: msg('Branch'),
		type: 'text',
		isOptional: true,
		definition: msg("The branch's last station. The main line has none."),
	},
];

const noFigures = {days: 0, boardings: null, alightings: null, total: null, daily_average: null};

function stretchOfLine({stations}: Ridership, line: string): Stretch {
	const routes = stations.select({line: [line]}).flatMap(stop => stop.routes);
	const [commonest] = greatest(group(routes, name => name).values(), own => own.length) ?? [line];
	const route = routes.includes(line) ? line : commonest;
	return stations.select({route: [route]}).every(stop => stop.lines.includes(line)) ? {route} : {route, line};
}

function chosenStretches(ridership: Ridership, {line = [], route = []}: NetworkFilters): Stretch[] {
	const {stations} = ridership;
	const routes = [...new Set(route.map(typed => stations.findRoute(typed)))];
	const lines = [...new Set(line.map(typed => stations.findLine(typed)))].map(each => stretchOfLine(ridership, each));
	return lines.length > 0
		? lines.filter(each => routes.length === 0 || routes.includes(each.route))
		: routes.map(each => ({route: each}));
}

function busiestRoute(ridership: Ridership, filters: NetworkFilters): string {
	const ordered = ridership.stations.runningOrders.map(order => order.route);
	const totals = ridership.select(filters).totals({group: stop => stop.routes.filter(each => ordered.includes(each))});
	return greatest(totals, total => total.boardings + total.alightings)?.group ?? ordered[0];
}

/** Each branch is drawn as a bracket, and all but the main line are set in. */
function trackOf(index: number, {length}: Call[], isMain: boolean): string {
	const glyph = length === 1 ? '─' : index === 0 ? '┌' : index === length - 1 ? '└' : '├';
	return isMain ? glyph : `  ${glyph}`;
}

interface Course {
	branches: Branch[];
	placeOf(call: Call): Place | undefined;
	/** The call that each stop's gates count for. */
	callOf: Map<Stop, Call>;
}

/** A stretch's calls, each station once, though a route may call at two of its platforms. */
function courseOf({network, stations}: Ridership, {route, line}: Stretch, order: RunningOrder): Course {
	const places = new Map(stations.stops.map(stop => [stop.id, stop.place]));
	const placeOf = ({stopId = -1}: Call): Place | undefined => places.get(stopId);
	const callOf = new Map<Stop, Call>();
	const isKept = (call: Call): boolean => {
		const all = placeOf(call)?.stops ?? [];
		const own = all.filter(stop => stop.routes.includes(route) && (!line || stop.lines.includes(line)));
		// A route may call only at night where its name is on no sign.
		const gates = own.length === 0 && !line && gatesOf(network).sharesGates ? all : own;
		if (gates.some(stop => callOf.has(stop))) return false;
		for (const stop of gates) callOf.set(stop, call);
		return !line || gates.length > 0;
	};
	const branches = order.branches.map(branch => ({...branch, calls: branch.calls.filter(isKept)}));
	return {branches: branches.filter(({calls}) => calls.length > 0), placeOf, callOf};
}

function shapeNotes([main, ...others]: Branch[], nameOf: (call: Call) => string): string[] {
	const lastOf = ({calls}: Branch): string => nameOf(calls[calls.length - 1]);
	const junctions = others.flatMap(branch => {
		const [last, from, to] = [lastOf(branch), branch.from && nameOf(branch.from), branch.to && nameOf(branch.to)];
		if (!from) return [];
		return to
			? t('The branch through {last} runs from {from} to {to}.', {last, from, to})
			: t('The branch to {last} leaves from {from}.', {last, from});
	});
	const loop =
		main.to &&
		t('The main line is a loop: from {last} it runs on to {first}.', {last: lastOf(main), first: nameOf(main.to)});
	return loop ? [loop, ...junctions] : junctions;
}

/** Where a branch leaves, and on its first station, where it came from. */
function junctionOf(call: Call, [, ...others]: Branch[], nameOf: (call: Call) => string): string | null {
	const leaving = others.filter(({from}) => from === call).map(({calls}) => nameOf(calls[calls.length - 1]));
	if (leaving.length > 0) return t('branch to {ends, list}', {ends: leaving});
	const from = others.find(({calls}) => calls[0] === call)?.from;
	return from ? t('from {station}##a branch', {station: nameOf(from)}) : null;
}

/** The stations that have counts on this route, but no place in its order. */
function unorderedIn(selection: Selection, {route}: Stretch, {callOf}: Course): Place[] {
	const isStray = (stop: Stop): boolean => stop.routes.includes(route) && !callOf.has(stop);
	return selection.totals({group: stop => (isStray(stop) ? stop.place : undefined)}).map(total => total.group);
}

function answerFor(ridership: Ridership, filters: NetworkFilters, stretch: Stretch, order: RunningOrder): Summed {
	const {stations} = ridership;
	const course = courseOf(ridership, stretch, order);
	const {branches, placeOf, callOf} = course;
	const nameOf = (call: Call): string => {
		const place = placeOf(call);
		return place ? stations.nameOf(place, filters.names) : call.name;
	};
	const isAllOnRoute = [...callOf.keys()].every(stop => stop.routes.includes(stretch.route));
	const line = stretch.line ? [stretch.line] : undefined;
	const selection = ridership.select({...filters, line, route: isAllOnRoute ? [stretch.route] : undefined});
	const figuresIn = (part: Selection): Array<Figures & {station: string}> =>
		part
			.totals({group: stop => callOf.get(stop)})
			.map(total => ({station: nameOf(total.group), ...figuresOf(total, filters)}));
	const counted = markFewDays(figuresIn(selection));
	const route = stations.lineName(stretch.line ?? stretch.route, filters.names);
	const figures = figureColumns(filters);
	const frame = {
		title: t('{measure} a day, in running order', {measure: measureTitle(filters)}),
		covers: {...properNames(ridership, filters), route: undefined, [filters.line?.length ? 'line' : 'route']: [route]},
		columns: [...orderColumns, stationColumn, routesColumn, ...figures],
		selection,
	};
	if (counted.length === 0) return {...frame, rows: []};

	const callAt = (stop: Stop): Call | undefined => callOf.get(stop);
	const compared = {...filters, line: selection.filters.line, route: selection.filters.route};
	const comparison = changeOf(ridership, compared, closed(ridership, compared, filters.period ?? {}));
	const [changes, hours] = [changesBeside(ridership, comparison, callAt), hoursBeside(ridership, selection, callAt)];
	const rows = branches
		.flatMap(({calls}, number) =>
			calls.map((call, index) => ({
				branch: number > 0 ? nameOf(calls[calls.length - 1]) : null,
				station: nameOf(call),
				// The first colours the bar.
				routes: linesCell(ridership, filters, [...new Set([stretch.route, ...(placeOf(call)?.routes ?? [])])]),
				track: trackOf(index, calls, number === 0),
				...((placeOf(call) && counted.find(row => row.station === nameOf(call))) ?? noFigures),
				...changes.fieldsOf(call, placeOf(call)),
				...hours.fieldsOf(call),
				junction: junctionOf(call, branches, nameOf),
			})),
		)
		.map((row, index): Row => ({position: index + 1, ...row}));
	const few = fewDaysRemarks(
		counted,
		figures,
		{network: filters.network},
		{hasMarks: true, textRows: rows.length, nameKey: 'station'},
	);
	const uncounted = rows.filter(row => row.days === 0).map(row => String(row.station));
	const unordered = unorderedIn(selection, stretch, course).map(place => stations.nameOf(place, filters.names));
	const isShared = [...callOf.keys()].some(stop => stop.routes.length > 1);
	return {
		...frame,
		columns: [...frame.columns, ...changes.columns],
		headline: leaderHeadline({
			selection,
			entrants: byAverage(counted, 'station'),
			entrantsOf: part => byAverage(figuresIn(part), 'station'),
			field: counts.station,
			figure: aDay(filters),
		}),
		rows,
		chart: {
			kind: 'bars',
			label: 'station',
			value: 'daily_average',
			colour: 'routes',
			track: filters.sort || filters.where ? undefined : 'track',
			mark: few.legend && fewDaysMark,
			unit: t('a day'),
			badges: 'routes',
			remark: 'junction',
			...changes.chart,
			...hours.chart,
		},
		textRows: rows.length,
		legend:
			[...(stretch.line ? [] : shapeNotes(branches, nameOf)), few.legend, changes.legend, hours.legend]
				.filter(Boolean)
				.join(' ') || undefined,
		caveats: [
			...(isShared ? [t('Where routes share a station, its count is that of all of them.')] : []),
			...(unordered.length > 0
				? [t('Left out, because the running order lacks them: {unordered, list, 6}.', {unordered})]
				: []),
			...few.caveats,
			gateTaps(filters),
		],
		notes: uncounted.length > 0 ? [t('No counts for this route at {uncounted, list, 6}.', {uncounted})] : [],
	};
}

const emptyAnswer = (notes: string[]): Summed => ({
	title: t('Stations in running order'),
	columns: [],
	rows: [],
	notes,
	isArranged: true,
});

export const along = ridershipView({
	name: 'along',
	question: 'where',
	summary: msg("One route's stations, in running order"),
	needs: ['daily', 'hourly'],
	refuses: ['station', 'area', 'areas'],
	answer(ridership, filters) {
		const orders = ridership.stations.runningOrders;
		if (orders.length === 0) {
			const file = gatesOf(filters.network).downloads.order;
			return emptyAnswer([
				file
					? fileFor(filters.network, 'order')
					: t("This network's files give no running order. --ranking lists a route's stations."),
			]);
		}
		const isChosen = Boolean(filters.line?.length || filters.route?.length);
		const stretches = isChosen ? chosenStretches(ridership, filters) : [{route: busiestRoute(ridership, filters)}];
		if (stretches.length === 0) return emptyAnswer([]);
		return stretches.map(stretch => {
			const order = orders.find(({route}) => route === stretch.route);
			if (!order) {
				const notes = [
					t('No running order is known for {route}.', {route: stretch.route}),
					t('There is one for {routes, list, 30}.', {routes: orders.map(({route}) => route)}),
				];
				return {...emptyAnswer(notes), lacks: 'order'};
			}
			const answer = answerFor(ridership, filters, stretch, order);
			if (!isChosen) answer.notes?.push(t('This is the busiest route. --route or --line chooses another.'));
			return answer;
		});
	},
});

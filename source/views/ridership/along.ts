import {greatest, group} from 'd3-array';
import {msg, t} from '../../language/messages.ts';
import {gatesOf} from '../../model/network.ts';
import type {Column, Row} from '../../model/panel.ts';
import type {Stop} from '../../model/place.ts';
import type {Branch, Call, RunningOrder} from '../../model/running-order.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {NetworkFilters} from '../view.ts';
import {fewDaysMark, fewDaysRemarks, markFewDays} from './few-days.ts';
import {linesCell, routesColumn, stationColumn} from './groupings.ts';
import {aDay, byAverage, counts, leaderHeadline} from './leader.ts';
import {gateTaps, properNames, ridershipView, type Summed} from './ridership-view.ts';
import {type Figures, figureColumns, figuresOf, measureTitle} from './totals.ts';

/** A route, or only the part of it that one of its lines is. */
interface Stretch {
	route: string;
	line?: string;
}

const positionColumn: Column = {
	key: 'position',
	label: msg('No.##in running order'),
	type: 'count',
	definition: msg("The station's place in running order: the main line, then each branch."),
};
const branchColumn: Column = {
	key: 'branch',
	label: msg('Branch'),
	type: 'text',
	isOptional: true,
	whenMissing: msg('main line'),
	definition: msg('Where the branch leaves from, and where it ends. The main line has none.'),
};

function stretchOfLine({stations}: Ridership, line: string): Stretch {
	const routes = stations.select({line: [line]}).flatMap(stop => stop.routes);
	const route = routes.includes(line)
		? line
		: (greatest(group(routes, name => name).values(), own => own.length) ?? [line])[0];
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

/** The stops whose gates count a call's riders: those of the route, or all of the station's where routes share them. */
function gatesAt({network, stations}: Ridership, {route, line}: Stretch): (call: Call) => Stop[] {
	const stops = new Map(stations.stops.map(stop => [stop.id, stop]));
	return ({stopId = -1}) => {
		const all = stops.get(stopId)?.place.stops ?? [];
		const own = all.filter(stop => stop.routes.includes(route) && (!line || stop.lines.includes(line)));
		return own.length === 0 && gatesOf(network).sharesGates ? all : own;
	};
}

function answerFor(ridership: Ridership, filters: NetworkFilters, stretch: Stretch, order: RunningOrder): Summed {
	const {stations} = ridership;
	const gates = gatesAt(ridership, stretch);
	const places = new Map(stations.stops.map(stop => [stop.id, stop.place]));
	const nameOf = ({name, stopId = -1}: Call): string => {
		const place = places.get(stopId);
		return place ? stations.nameOf(place, filters.names) : name;
	};
	const branches = order.branches
		.map(branch => ({...branch, calls: branch.calls.filter(call => !stretch.line || gates(call).length > 0)}))
		.filter(({calls}) => calls.length > 0);
	// A station that a route calls at twice, on two platforms, has its gates counted once.
	const callOf = new Map(
		branches.flatMap(({calls}) => calls.flatMap(call => gates(call).map(stop => [stop, call] as const))).reverse(),
	);
	const selection = ridership.select({...filters, line: undefined, route: undefined});
	const figuresIn = (part: typeof selection): Array<Figures & {call: Call; station: string}> =>
		part
			.totals({group: stop => callOf.get(stop)})
			.map(total => ({call: total.group, station: nameOf(total.group), ...figuresOf(total, filters)}));
	const counted = figuresIn(selection);
	const marked = markFewDays(counted.map(({call: _, ...row}) => row));
	const figuresAt = new Map(counted.map(({call}, index) => [call, marked[index]]));
	const route = stations.lineName(stretch.line ?? stretch.route, filters.names);
	const figures = figureColumns(filters);
	const noFigures = Object.fromEntries(['boardings', 'alightings', 'total', 'daily_average'].map(key => [key, null]));
	const branchName = ({from, to, calls}: Branch): string =>
		[...new Set([from ?? calls[0], (to !== from && to) || calls[calls.length - 1]].map(nameOf))].join(' – ');
	// The first colours the bar.
	const routesAt = ({stopId = -1}: Call): string =>
		linesCell(ridership, filters, [...new Set([stretch.route, ...(places.get(stopId)?.routes ?? [])])]);
	const rows = branches
		.flatMap((branch, number) =>
			branch.calls.map(
				(call, index): Row => ({
					branch: number > 0 ? branchName(branch) : null,
					routes: routesAt(call),
					track: trackOf(index, branch.calls, number === 0),
					...(figuresAt.get(call) ?? {station: nameOf(call), days: 0, ...noFigures}),
				}),
			),
		)
		.map((row, index): Row => ({position: index + 1, ...row}));
	const columns = [positionColumn, branchColumn, stationColumn, routesColumn, ...figures];
	const few = fewDaysRemarks(
		marked,
		figures,
		{network: filters.network},
		{hasMarks: true, textRows: rows.length, nameKey: 'station'},
	);
	const uncounted = rows.filter(row => row.days === 0).map(row => String(row.station));
	const ordered = new Set([...callOf.keys()].map(stop => stop.place));
	const strays = stations
		.select({route: [stretch.route], line: stretch.line ? [stretch.line] : undefined})
		.filter(stop => !ordered.has(stop.place));
	const unordered = selection
		.totals({group: stop => (strays.includes(stop) ? stop.place : undefined)})
		.map(total => stations.nameOf(total.group, filters.names));
	const isShared = [...callOf.keys()].some(stop => stop.routes.length > 1);
	const [{to: loopsTo, calls: main} = {calls: []}] = branches;
	return {
		title: t('{measure} a day along {route}', {measure: measureTitle(filters), route}),
		headline: leaderHeadline({
			selection,
			entrants: byAverage(counted, 'station'),
			entrantsOf: part => byAverage(figuresIn(part), 'station'),
			field: counts.station,
			figure: aDay(filters),
		}),
		covers: {
			...properNames(ridership, filters),
			line: stretch.line || filters.line ? [route] : undefined,
			route: stretch.line || filters.line ? undefined : [route],
		},
		columns,
		rows: counted.length > 0 ? rows : [],
		chart: {
			kind: 'bars',
			label: 'station',
			value: 'daily_average',
			colour: 'routes',
			track: filters.sort || filters.where ? undefined : 'track',
			mark: fewDaysMark,
			unit: t('a day'),
		},
		textRows: rows.length,
		legend: few.legend,
		caveats: [
			...(isShared ? [t('Where routes share a station, its count is that of all of them.')] : []),
			...(unordered.length > 0
				? [t('Left out, because the running order lacks them: {unordered, list, 6}.', {unordered})]
				: []),
			...few.caveats,
			gateTaps(filters),
		],
		notes:
			counted.length === 0
				? []
				: [
						...(loopsTo && !stretch.line
							? [
									t('The main line is a loop: from {last} it runs on to {first}.', {
										last: nameOf(main[main.length - 1]),
										first: nameOf(loopsTo),
									}),
								]
							: []),
						...(uncounted.length > 0 ? [t('No counts for this route at {uncounted, list, 6}.', {uncounted})] : []),
					],
		selection,
	};
}

function withoutOrder({network, stations}: Ridership, route?: string): Summed {
	const file = gatesOf(network).downloads.order;
	const routes = stations.runningOrders.map(order => order.route);
	const why =
		route !== undefined && routes.length > 0
			? t('No running order is known for {route}. There is one for {routes, list, 30}.', {route, routes})
			: file
				? t('The running order of a route needs {file}. Download, then run `subway-tui import FOLDER`.', {file})
				: t("This network's files give no running order. --ranking lists a route's stations.");
	return {title: t('Stations in running order'), columns: [], rows: [], notes: [why], isArranged: true};
}

export const along = ridershipView({
	name: 'along',
	summary: msg("One route's stations, in running order"),
	needs: ['daily', 'hourly'],
	refuses: ['station', 'area', 'areas'],
	answer(ridership, filters) {
		const orders = ridership.stations.runningOrders;
		if (orders.length === 0) return withoutOrder(ridership);
		const isChosen = Boolean(filters.line?.length || filters.route?.length);
		const stretches = isChosen ? chosenStretches(ridership, filters) : [{route: busiestRoute(ridership, filters)}];
		if (stretches.length === 0) return {...withoutOrder(ridership), notes: []};
		return stretches.map(stretch => {
			const order = orders.find(({route}) => route === stretch.route);
			if (!order) return withoutOrder(ridership, stretch.route);
			const answer = answerFor(ridership, filters, stretch, order);
			if (!isChosen && answer.rows.length > 0)
				answer.notes?.push(t('This is the busiest route. --route or --line chooses another.'));
			return answer;
		});
	},
});

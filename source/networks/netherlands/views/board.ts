import {groups} from 'd3-array';
import {listed} from '../../../language/messages.ts';
import {formatDay} from '../../../model/calendar.ts';
import type {Filters} from '../../../model/filters.ts';
import {compareNames} from '../../../model/names.ts';
import type {Column, Row} from '../../../model/panel.ts';
import {stationColumn} from '../../../views/ridership/groupings.ts';
import {dutchClock, dutchDateTime, dutchDay} from '../dutch-time.ts';
import {cellWidth, stationAt} from '../store/delay-cells.ts';
import {type Board, type BoardTrain, lastTrains, latestBoards, trainsOnBoard} from '../store/departure-queries.ts';
import {codeColumn, type DepartureSelection, departureView, describeAge, outageNotes} from './select-departures.ts';

/** As many as NS puts on a board. */
const usualLength = 40;
const statuses: Record<string, string> = {ON_STATION: 'At the platform', INCOMING: 'Arriving', DEPARTED: 'Departed'};

function remarkOf({cancelled, plannedTrack, actualTrack, status}: BoardTrain): string {
	if (cancelled) return 'Cancelled';
	// A planned "1/2" leaves the choice of track open.
	const isMoved = plannedTrack && actualTrack && ![plannedTrack, ...plannedTrack.split('/')].includes(actualTrack);
	if (isMoved) return `Was track ${plannedTrack}`;
	return status && Object.hasOwn(statuses, status) ? statuses[status] : '';
}

function columnsFor(rows: Row[]): Column[] {
	const isSame = (key: string): boolean => rows.every(row => row[key] === rows[0][key]);
	return [
		{key: 'time', label: 'Time', type: 'text', definition: 'The planned departure, on Dutch clocks.'},
		{
			key: 'delay_seconds',
			label: 'Delay',
			type: 'seconds',
			isSigned: true,
			definition: 'Actual less planned time, at the latest sighting. Missing when unknown or cancelled.',
		},
		{...stationColumn, isDetail: isSame('station')},
		{key: 'direction', label: 'To', type: 'text'},
		{key: 'category', label: 'Type', type: 'text'},
		{key: 'track', label: 'Track', type: 'text', definition: 'The actual track, else the planned one.'},
		{key: 'remark', label: 'Remark', type: 'text'},
		{key: 'date', label: 'Date', type: 'period', narrows: 'period', isDetail: true},
		{key: 'train', label: 'Train', type: 'text', isDetail: true},
		codeColumn,
		{key: 'cancelled', label: 'Cancelled', type: 'boolean', isDetail: true},
		{key: 'status', label: 'Status', type: 'text', isDetail: true, definition: 'As NS gave it.'},
	];
}

/** The last stored departures of these stations, for where there is no live board. */
function latestStored(
	{departures, days, hours}: DepartureSelection,
	stationIds: number[],
	count: number,
): BoardTrain[] {
	const wanted = new Set(stationIds);
	const trains: BoardTrain[] = [];
	for (const day of wanted.size > 0 ? days.toReversed() : []) {
		if (trains.length >= count) break;
		const cells = departures.cells(day);
		let at = 1;
		while (at < cells.length && !wanted.has(stationAt(cells[at]))) at += cellWidth;
		if (at < cells.length) trains.push(...lastTrains(departures.db, day, stationIds, hours, count - trains.length));
	}
	return trains;
}

/** A saved board's file may be much younger than its trains. */
function describeBoard({seenAt, lastPlanned}: Board): string {
	return seenAt > (lastPlanned + 3600) * 1000
		? `ended ${describeAge(lastPlanned * 1000)} (${dutchDateTime(lastPlanned)})`
		: `seen ${describeAge(seenAt)} (${dutchDateTime(Math.floor(seenAt / 1000))})`;
}

function ageNotes({departures}: DepartureSelection, boards: Board[], stored: BoardTrain[]): string[] {
	const codeOf = ({stationId}: Board): string => departures.stationOfId[stationId].code;
	const ages = groups(boards, describeBoard).map(([age, same]) => `${same.map(codeOf).sort().join('/')} ${age}`);
	const notes = ages.length > 0 ? [`${boards.length > 1 ? 'Boards:' : 'The board of'} ${listed(ages, 6)}.`] : [];
	if (stored.length === 0) return notes;
	const last = stored.reduce((latest, {planned}) => Math.max(latest, planned), 0);
	const age = last * 1000 < Date.now() ? `, ${describeAge(last * 1000)}` : '';
	return [...notes, `The last stored departures, not a live board: up to ${dutchDateTime(last)}${age}.`];
}

const choosesTimes = ({period, days = 'all', hours, season, daypart}: Filters): boolean =>
	Boolean(period || hours || season || daypart || days !== 'all');

export const board = departureView({
	name: 'board',
	summary: 'Dutch trains: the latest departures',
	answer(selection, filters) {
		const {departures, chosen, stationIds} = selection;
		const live = (choosesTimes(filters) ? [] : latestBoards(departures.db))
			.filter(({stationId}) => stationIds.includes(stationId))
			.map(each => ({...each, trains: trainsOnBoard(departures.db, each)}))
			.filter(({trains}) => trains.length > 0);
		const others = stationIds.filter(id => !live.some(({stationId}) => stationId === id));
		const stored = chosen || live.length === 0 ? latestStored(selection, others, filters.top ?? usualLength) : [];
		// The board of a station that is no longer polled goes below those that are.
		const newest = Math.max(...live.map(({firstPlanned}) => firstPlanned));
		const isOld = ({planned}: BoardTrain): number => Number(planned < newest - 12 * 3600);
		const stationOf = ({stationId}: BoardTrain): {name: string; code: string} => departures.stationOfId[stationId];
		const rows = [...live.flatMap(({trains}) => trains), ...stored]
			.sort(
				(a, b) =>
					isOld(a) - isOld(b) ||
					a.planned - b.planned ||
					compareNames(`${stationOf(a).name} ${a.train}`, `${stationOf(b).name} ${b.train}`),
			)
			.map(train => ({
				time: dutchClock(train.planned),
				delay_seconds: train.delay,
				station: stationOf(train).name,
				direction: train.direction,
				category: train.category,
				track: train.actualTrack ?? train.plannedTrack,
				remark: remarkOf(train),
				date: formatDay(dutchDay(train.planned)),
				train: train.train,
				code: stationOf(train).code,
				cancelled: train.cancelled === 1,
				status: train.status,
			}));
		const today = {from: dutchDay(Date.now() / 1000)};
		return {
			title: 'Departures',
			columns: columnsFor(rows),
			rows,
			textRows: usualLength,
			notes:
				rows.length > 0
					? [...ageNotes(selection, live, stored), ...outageNotes(selection, filters.period ?? today)]
					: [],
		};
	},
});

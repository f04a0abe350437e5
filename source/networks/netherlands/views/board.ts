import {extent, groups, sum} from 'd3-array';
import {listed, msg, t, words} from '../../../language/messages.ts';
import {type Day, formatDay} from '../../../model/calendar.ts';
import type {Filters} from '../../../model/filters.ts';
import {compareNames} from '../../../model/names.ts';
import type {Column, Row} from '../../../model/panel.ts';
import {stationColumn} from '../../../views/ridership/groupings.ts';
import {dutchClock, dutchDateTime, dutchDay} from '../dutch-time.ts';
import {cellWidth, origins, stationAt} from '../store/delay-cells.ts';
import {type Board, type BoardTrain, lastTrains, latestBoards, trainsOnBoard} from '../store/departure-queries.ts';
import {causeColumn, causeMeanings} from './causes.ts';
import {
	codeColumn,
	type DepartureSelection,
	datesOfDays,
	departureView,
	describeAge,
	during,
	outageNotes,
	publisherOf,
} from './select-departures.ts';
import {mostOnTimeSeconds} from './tally-delays.ts';

/** As many as NS puts on a board. */
const usualLength = 40;
const [cancelledRemark, ...statusRemarks] = words('remark', ['Cancelled', 'At the platform', 'Arriving', 'Departed']);
const statuses = ['ON_STATION', 'INCOMING', 'DEPARTED'];

function remarkOf({cancelled, plannedTrack, actualTrack, status}: BoardTrain): string {
	if (cancelled) return cancelledRemark;
	// A planned "1/2" leaves the choice of track open.
	const isMoved = plannedTrack && actualTrack && ![plannedTrack, ...plannedTrack.split('/')].includes(actualTrack);
	if (isMoved) return t('Was track {track}', {track: plannedTrack});
	return statusRemarks[statuses.indexOf(status ?? '')] ?? '';
}

function columnsFor(rows: Row[]): Column[] {
	const isSame = (key: string): boolean => rows.every(row => row[key] === rows[0][key]);
	return [
		{
			key: 'time',
			label: msg('Time##of departure'),
			type: 'text',
			definition: msg('The planned departure, on Dutch clocks.'),
		},
		{
			key: 'delay_seconds',
			label: msg('Delay'),
			type: 'seconds',
			isSigned: true,
			definition: msg('Actual less planned time, at the latest sighting. Missing when unknown or cancelled.'),
		},
		{...stationColumn, isDetail: isSame('station')},
		{key: 'direction', label: msg('To##a destination'), type: 'text'},
		{key: 'category', label: msg('Type##of train'), type: 'text'},
		{
			key: 'track',
			label: msg('Track##at a station'),
			type: 'text',
			definition: msg('The actual track, else the planned one.'),
		},
		{key: 'remark', label: msg('Remark'), type: 'text', words: 'remark'},
		{...causeColumn, whenMissing: ' ', isOptional: true},
		{key: 'date', label: msg('Date'), type: 'period', narrows: 'period', isDetail: true},
		{key: 'train', label: msg('Train'), type: 'text', isDetail: true},
		codeColumn,
		{key: 'cancelled', label: msg('Cancelled'), type: 'boolean', isDetail: true},
		{key: 'status', label: msg('Status##of a train'), type: 'text', isDetail: true, definition: msg('As NS gave it.')},
		{...causeMeanings.column, isDetail: true, isOptional: true},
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
function describeBoard({seenAt, lastPlanned}: Board, codes = ''): string {
	return seenAt > (lastPlanned + 3600) * 1000
		? t('{codes} ended {age} ({time})', {codes, age: describeAge(lastPlanned * 1000), time: dutchDateTime(lastPlanned)})
		: t('{codes} seen {age} ({time})', {
				codes,
				age: describeAge(seenAt),
				time: dutchDateTime(Math.floor(seenAt / 1000)),
			});
}

function describeBoards({departures}: DepartureSelection, boards: Board[]): string {
	const codeOf = ({stationId}: Board): string => departures.stationOfId[stationId].code;
	const ages = groups(boards, each => describeBoard(each)).map(([, same]) =>
		describeBoard(same[0], same.map(codeOf).sort().join('/')),
	);
	return boards.length > 1 ? t('Boards: {ages, list, 6}.', {ages}) : t('The board of {ages}.', {ages});
}

function describeStored(stored: BoardTrain[]): string {
	const last = stored.reduce((latest, {planned}) => Math.max(latest, planned), 0);
	const time = dutchDateTime(last);
	return last * 1000 < Date.now()
		? t('The last stored departures, not a live board: up to {time}, {age}.', {time, age: describeAge(last * 1000)})
		: t('The last stored departures, not a live board: up to {time}.', {time});
}

function headlineOf({departures}: DepartureSelection, trains: BoardTrain[], days: Day[]): string {
	const stations = [...new Set(trains.map(({stationId}) => departures.stationOfId[stationId].name))];
	const [first = 0, last = 0] = extent(trains, ({planned}) => planned);
	const times = [...new Set([first, last].map(dutchClock))].join('–');
	return t(
		'Of {count, plural, one {# departure} other {# departures}} from {stations} {when}, {cancelled, plural, =0 {none was} one {# was} other {# were}} cancelled and {late, plural, =0 {none was} one {# was} other {# were}} listed as over {minutes} minutes late.',
		{
			count: trains.length,
			stations: stations.length > 2 ? t('{count, number} stations', {count: stations.length}) : listed(stations),
			when: days.length === 1 ? `${during(days)} (${times})` : during(days),
			cancelled: sum(trains, ({cancelled}) => cancelled),
			late: trains.filter(({delay}) => (delay ?? 0) > mostOnTimeSeconds).length,
			minutes: mostOnTimeSeconds / 60,
		},
	);
}

const choosesTimes = ({period, days = 'all', hours, season, daypart}: Filters): boolean =>
	Boolean(period || hours || season || daypart || days !== 'all');

export const board = departureView({
	name: 'board',
	question: 'ride',
	summary: msg('Dutch trains: the latest departures'),
	answer(selection, filters) {
		const {departures, chosen, stationIds} = selection;
		const live = (choosesTimes(filters) ? [] : latestBoards(departures.db))
			.filter(({stationId}) => stationIds.includes(stationId))
			.map(each => ({...each, trains: trainsOnBoard(departures.db, each)}))
			.filter(({trains}) => trains.length > 0);
		const others = stationIds.filter(id => !live.some(({stationId}) => stationId === id));
		// --top cuts what meets --where, so there it must not shorten the board first.
		const count = Math.max(filters.top ?? usualLength, filters.where?.length ? usualLength : 0);
		const stored = chosen || live.length === 0 ? latestStored(selection, others, count) : [];
		// The board of a station that is no longer polled goes below those that are.
		const newest = Math.max(...live.map(({firstPlanned}) => firstPlanned));
		const isOld = ({planned}: BoardTrain): number => Number(planned < newest - 12 * 3600);
		const stationOf = ({stationId}: BoardTrain): {name: string; code: string} => departures.stationOfId[stationId];
		const trains = [...live.flatMap(each => each.trains), ...stored];
		const rows = trains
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
				cause: train.cause,
				date: formatDay(dutchDay(train.planned)),
				train: train.train,
				code: stationOf(train).code,
				cancelled: train.cancelled === 1,
				status: train.status,
				english: causeMeanings.inEnglish(train.cause),
			}));
		const today = {from: dutchDay(Date.now() / 1000)};
		const table = {title: t('Departures##a board'), columns: columnsFor(rows), rows, textRows: usualLength};
		if (rows.length === 0) return table;
		const days = [...new Set(trains.map(({planned}) => dutchDay(planned)))].sort((a, b) => a - b);
		const isFromNs = live.length > 0 || trains.some(({isArchived, cause}) => !isArchived || cause);
		const isFromArchive = trains.some(({isArchived}) => isArchived);
		return {
			...table,
			headline: headlineOf(selection, trains, days),
			dates: datesOfDays(days),
			publisher: publisherOf((isFromNs ? origins.board : 0) | (isFromArchive ? origins.archive : 0)),
			caveats: [
				...(live.length > 0 ? [describeBoards(selection, live)] : []),
				...(stored.length > 0 ? [describeStored(stored)] : []),
				...outageNotes(selection, filters.period ?? today),
			],
		};
	},
});

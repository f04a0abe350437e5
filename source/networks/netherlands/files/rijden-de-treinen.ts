import {dateOrders, parseDate} from '../../../input/dates.ts';
import {parseDecimal, parseWhole} from '../../../input/numbers.ts';
import {readRows} from '../../../input/read-rows.ts';
import {BadRow, emptyCell, type Row} from '../../../input/row.ts';
import type {Reader, Source} from '../../../input/source.ts';
import {findTable, type Table} from '../../../input/table.ts';
import type {Wording} from '../../../language/messages.ts';
import {msg} from '../../../language/messages.ts';
import {type Day, type Month, monthOf} from '../../../model/calendar.ts';
import {Refusal} from '../../../model/errors.ts';
import {dutchDay} from '../dutch-time.ts';
import {
	lacksOffset,
	orEmpty,
	readFlag,
	readPlanned,
	readStationCode,
	readTrainNumber,
	remembering,
	trainCategory,
} from './cells.ts';
import {
	cancelledLateness,
	type Departure,
	type DepartureBatch,
	DepartureTally,
	mostHeld,
	trust,
	unknownLateness,
} from './departure-batch.ts';

const spec = {
	title: msg("Rijden de Treinen's archive of services"),
	required: {
		train: ['Service:Train number'],
		station: ['Stop:Station code'],
		planned: ['Stop:Departure time'],
		delay: ['Stop:Departure delay'],
		cancelled: ['Stop:Departure cancelled'],
	},
	optional: {
		service: ['Service:RDT-ID'],
		date: ['Service:Date'],
		type: ['Service:Type'],
		allCancelled: ['Service:Completely cancelled'],
		name: ['Stop:Station name'],
		plannedTrack: ['Stop:Planned platform'],
		actualTrack: ['Stop:Actual platform'],
	},
};
type Column = keyof typeof spec.required | keyof typeof spec.optional;

const bareTimes = msg(
	'Times with no offset were read as Dutch clock time. If they are UTC, as R saves them, they are 1 or 2 hours early and count twice beside the original: remove this file and import the original.',
);

const cancellation = msg('the cancellation');
const mostStops = 1000;
const mostMinutes = 366 * 24 * 60;

function readDelay(row: Row, columns: Record<Column, number>): number {
	const isCancelled =
		readFlag(orEmpty(row.text(columns.cancelled)), cancellation) ??
		readFlag(orEmpty(row.text(columns.allCancelled)), cancellation);
	if (isCancelled) return cancelledLateness;
	const digits = row.digits(columns.delay);
	if (digits <= mostMinutes) return digits * 60;
	const text = orEmpty(row.text(columns.delay));
	if (text === '') return unknownLateness;
	const minutes = parseWhole(text);
	if (Number.isInteger(minutes) && Math.abs(minutes) <= mostMinutes) return minutes * 60;
	throw new BadRow(msg('the delay "{text}" is not a whole number of minutes, up to a year', {text}), text);
}

/** The month of a service that began on one of `dates`. It may run on into the next month. */
function serviceMonthOf(dates: Array<Day | undefined>, day: Day): Month {
	return monthOf(dates.find(date => date !== undefined && date <= day && date >= day - 2) ?? day);
}

function readerFor(table: Table<Column>): Reader<DepartureBatch> {
	return async function* (log) {
		const {columns} = table;
		const tally = new DepartureTally(trust.archive);
		const now = Date.now() / 1000;
		let hasBareTimes = false;
		const instantOf = remembering(text => {
			const planned = readPlanned(text, now);
			hasBareTimes ||= lacksOffset(text);
			return planned;
		});
		const codeOf = remembering(readStationCode);
		const categoryOf = remembering(trainCategory);
		const trainOf = remembering(readTrainNumber);
		let dated = {text: '', day: Number.NaN, month: 0};
		// A service's stops come together, and only its last one says where the train is going.
		const stops: Array<Departure & {name: string; month: Month}> = [];
		let service: number | string = '';
		let lastStops = 0;
		// Stops that a diversion added come after the planned last stop.
		let lastStop = '';
		const endService = (direction?: string): void => {
			for (const stop of stops) {
				stop.direction = direction ?? (stop.name === lastStop ? '' : lastStop);
				tally.add(stop, stop.name, stop.month);
			}
			stops.length = 0;
			lastStop = direction ?? '';
		};

		const onRow = (row: Row): void => {
			const time = orEmpty(row.text(columns.planned));
			const station = time && codeOf(row.text(columns.station));
			const train = trainOf(row.text(columns.train));
			const own = row.digits(columns.service) || train;
			if (own !== service || stops.length === mostStops) endService();
			service = own;
			if (time === '') {
				if (row.digits(columns.delay) > 0)
					throw new BadRow(msg('the planned time is empty, though it has a delay'), '', 'planned');
				endService(row.text(columns.name));
				lastStops++;
				tally.lastStops++;
				return;
			}
			const planned = instantOf(time);
			const day = dutchDay(planned);
			const text = row.text(columns.date);
			if (text !== dated.text || day !== dated.day) {
				const dates = dateOrders.map(order => parseDate(text, order));
				dated = {text, day, month: serviceMonthOf(dates, day)};
			}
			stops.push({
				planned,
				month: dated.month,
				station,
				name: row.text(columns.name),
				train,
				category: categoryOf(row.text(columns.type)),
				direction: '',
				status: '',
				plannedTrack: orEmpty(row.text(columns.plannedTrack)),
				actualTrack: orEmpty(row.text(columns.actualTrack)),
				cause: '',
				lateness: readDelay(row, columns),
			});
		};

		for await (const _ of readRows(table, log, onRow)) {
			yield* tally.release(mostHeld);
			yield;
		}
		endService();
		yield* tally.release();
		if (hasBareTimes) log.note(bareTimes);
		if (lastStops > 0 && lastStops + log.rejected.length === log.read) {
			const [first] = log.rejected;
			const cause = first
				? msg('line {line}: {reason}', {line: first.line, reason: first.reason})
				: emptyCell('Stop:Departure time');
			throw new Refusal(
				msg('it has no departure that can be used ({cause}).', {cause}),
				msg('Mend it, or leave it out.'),
			);
		}
	};
}

export const rdtServices: Source<DepartureBatch> = {
	kind: 'rdt-services',
	recognise(document) {
		const table = findTable<Column>(document, spec);
		return table && readerFor(table);
	},
};

export interface ListedStation {
	code: string;
	name: string;
	mediumName: string | null;
	shortName: string | null;
	latitude: number | null;
	longitude: number | null;
}

// Older lists have Dutch headers.
const listSpec = {
	title: msg("Rijden de Treinen's station list"),
	required: {code: ['code'], name: ['name_long', 'naam'], latitude: ['geo_lat'], longitude: ['geo_lng']},
	optional: {mediumName: ['name_medium', 'middel_naam'], shortName: ['name_short', 'korte_naam']},
};

/** The list reaches from London to Vienna. A number outside Europe has lost its decimal point, or its column. */
function readDegrees(text: string, label: Wording, least: number, most: number): number | null {
	const degrees = parseDecimal(text);
	if (orEmpty(text) === '' || degrees === 0) return null;
	if (degrees >= least && degrees <= most) return degrees;
	throw new BadRow(msg('{label} "{text}" is not one in Europe', {label, text}), text);
}

export const rdtStations: Source<ListedStation[]> = {
	kind: 'rdt-stations',
	recognise(document) {
		const table = findTable(document, listSpec);
		if (!table) return undefined;
		const {columns} = table;
		return async function* (log) {
			const stations = new Map<string, ListedStation>();
			yield* readRows(table, log, row => {
				const station: ListedStation = {
					code: readStationCode(row.text(columns.code)),
					name: row.text(columns.name),
					mediumName: row.text(columns.mediumName) || null,
					shortName: row.text(columns.shortName) || null,
					latitude: readDegrees(row.text(columns.latitude), msg('the latitude'), 35, 72),
					longitude: readDegrees(row.text(columns.longitude), msg('the longitude'), -11, 34),
				};
				if (station.name === '') throw new BadRow(emptyCell(msg('the name')), '');
				if (!stations.has(station.code)) stations.set(station.code, station);
			});
			yield [...stations.values()];
		};
	},
};

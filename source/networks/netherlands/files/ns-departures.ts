import {type Document, readJson} from '../../../input/document.ts';
import {JsonScanner} from '../../../input/json-scanner.ts';
import {BadRow, cleanCell} from '../../../input/row.ts';
import type {Reader, Source} from '../../../input/source.ts';
import {monthOf} from '../../../model/calendar.ts';
import {Refusal} from '../../../model/errors.ts';
import {dutchDay, secondsInDay} from '../dutch-time.ts';
import {boardStation} from './board-station.ts';
import type {Departure} from './day-tally.ts';
import {cancelledLateness, type DepartureBatch, unknownLateness} from './departure-batch.ts';
import {DepartureTally} from './departure-tally.ts';
import {readFlag} from './read-flag.ts';
import {readInstant} from './read-instant.ts';
import {readTrainNumber} from './read-train-number.ts';
import {trainCategory} from './train-category.ts';

function dig(value: unknown, ...path: string[]): unknown {
	return path.reduce((inner, key) => (inner as Record<string, unknown> | null | undefined)?.[key], value);
}

function textAt(value: unknown, ...path: string[]): string {
	const found = dig(value, ...path) ?? '';
	return cleanCell(typeof found === 'object' ? JSON.stringify(found) : String(found));
}

function latenessOf(record: unknown, planned: number): number {
	if (readFlag(textAt(record, 'cancelled'), 'cancelled')) return cancelledLateness;
	const actual = textAt(record, 'actualDateTime');
	if (actual === '') return unknownLateness;
	const lateness = readInstant(actual, 'the actual time') - planned;
	if (Math.abs(lateness) <= 366 * secondsInDay) return lateness;
	throw new BadRow(`the actual time "${actual}" is over a year from the planned time`);
}

function readDeparture(record: unknown, station: string): Departure {
	const planned = readInstant(textAt(record, 'plannedDateTime'), 'the planned time');
	const train = textAt(record, 'product', 'number') || textAt(record, 'name').replace(/^\D+/, '');
	return {
		planned,
		serviceMonth: monthOf(dutchDay(planned)),
		station,
		stationName: '',
		train: readTrainNumber(train),
		category:
			textAt(record, 'product', 'categoryCode') ||
			textAt(record, 'trainCategory') ||
			trainCategory(textAt(record, 'product', 'longCategoryName')),
		direction: textAt(record, 'direction'),
		status: textAt(record, 'departureStatus'),
		plannedTrack: textAt(record, 'plannedTrack'),
		actualTrack: textAt(record, 'actualTrack'),
		lateness: latenessOf(record, planned),
	};
}

/** The line on which each record starts, by its text. */
async function linesOf(document: Document): Promise<Map<string, number>> {
	const lines = new Map<string, number>();
	const scanner = new JsonScanner(document.decoder, ({value, line}) => lines.set(JSON.stringify(value), line));
	for await (const chunk of document.open()) scanner.write(chunk);
	return lines;
}

function readerFor(document: Document): Reader<DepartureBatch> {
	return async function* (log, {at}) {
		const reply = await readJson(document);
		const records = dig(reply, 'payload', 'departures') ?? dig(reply, 'departures');
		if (!Array.isArray(records)) {
			throw new Refusal('it has no list of departures under "payload".', 'Save one whole reply of NS to a file.');
		}
		if (records.length === 0) throw new Refusal('it is an NS departure board with no trains on it.', 'Leave it out.');
		const station = boardStation(at, textAt(reply, 'links', 'disruptions', 'uri'), document.path, log);
		const tally = new DepartureTally(log, document.modifiedAt);
		let lines: Map<string, number> | undefined;
		for (const [index, record] of records.entries()) {
			log.read++;
			try {
				tally.add(readDeparture(record, station));
			} catch (error) {
				if (!(error instanceof BadRow)) throw error;
				lines ??= await linesOf(document);
				const text = JSON.stringify(record);
				log.reject(lines.get(text) ?? 1, `${error.message} (departure ${index + 1})`, text);
			}
		}
		yield* tally.release();
	};
}

export const nsDepartures: Source<DepartureBatch> = {
	kind: 'ns-departures',
	recognise(document) {
		const {format, headText} = document;
		const isBoard = /"departures"\s*:\s*\[/.test(headText) && /"(payload|plannedDateTime)"\s*:/.test(headText);
		return format === 'json' && isBoard ? readerFor(document) : undefined;
	},
};

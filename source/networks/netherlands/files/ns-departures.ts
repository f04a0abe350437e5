import {basename} from 'node:path';
import {type Document, readJson, stranger} from '../../../input/document.ts';
import {JsonScanner} from '../../../input/json-scanner.ts';
import {parseWhole} from '../../../input/numbers.ts';
import {readRows} from '../../../input/read-rows.ts';
import {BadRow, cleanCell, type ReadLog, type Row} from '../../../input/row.ts';
import type {Reader, Source} from '../../../input/source.ts';
import {findTable, type Table} from '../../../input/table.ts';
import {msg} from '../../../language/messages.ts';
import {Refusal} from '../../../model/errors.ts';
import {secondsInDay} from '../dutch-time.ts';
import {mainDutchStations, stationCode} from '../main-stations.ts';
import {
	orEmpty,
	readFlag,
	readLateness,
	readPlanned,
	readStationCode,
	readTrainNumber,
	trainCategory,
} from './cells.ts';
import {
	cancelledLateness,
	type Departure,
	type DepartureBatch,
	DepartureTally,
	mostHeld,
	noStatedCause,
	trust,
} from './departure-batch.ts';

const notCodes = /^(NS|NL|API|JSON|GZ|TXT|DVS|UTC|CES?T|T|Z|V)$/;

/** The one word of a file's name that is in capitals, or else is the code of a main station. */
function codeInName(path: string): string | undefined {
	const words = [...new Set(basename(path).match(/\p{L}+/gu))];
	const capitals = words.filter(word => /^[A-Z]{1,7}$/.test(word) && !notCodes.test(word));
	const main = words.map(word => word.toUpperCase()).filter(word => mainDutchStations.has(word));
	return [capitals, main].find(codes => codes.length === 1)?.[0];
}

/** No field of a reply names its station: `--at` does, or its link to disruptions, or the file's name. */
function boardStation(at: string | undefined, link: string, path: string, log: ReadLog): string {
	const linked = stationCode(/\/station\/(\p{L}+)\/?$/u.exec(link)?.[1] ?? '');
	if (at !== undefined) {
		const code = stationCode(at.trim());
		if (!code)
			throw new Refusal(msg('--at "{at}" is not a station code.', {at}), msg('Give a code such as ASD or UT.'));
		if (linked && linked !== code)
			log.note(msg('It links to station {linked}, but was stored for {code} as asked.', {linked, code}));
		return code;
	}
	if (linked) return linked;
	const named = codeInName(path);
	if (!named) {
		throw new Refusal(
			msg('it is an NS departure board, but neither it nor its name says of which station.'),
			msg('Import it with the code, such as --at ASD.'),
		);
	}
	log.note(msg('Its station, {named}, was taken from its name.', {named}));
	return named;
}

function dig(value: unknown, ...path: string[]): unknown {
	return path.reduce((inner, key) => (inner as Record<string, unknown> | null | undefined)?.[key], value);
}

function textAt(value: unknown, ...path: string[]): string {
	const found = dig(value, ...path) ?? '';
	return cleanCell(typeof found === 'object' ? JSON.stringify(found) : String(found));
}

function messagesOf(record: unknown): string[] {
	const messages = dig(record, 'messages');
	return Array.isArray(messages) ? messages.map(each => textAt(each, 'message')) : [];
}

function readDeparture(record: unknown, station: string): Departure {
	const planned = readPlanned(textAt(record, 'plannedDateTime'));
	const train = textAt(record, 'product', 'number') || textAt(record, 'name').replace(/^\D+/, '');
	return {
		planned,
		station,
		train: readTrainNumber(train),
		category:
			textAt(record, 'product', 'categoryCode') ||
			textAt(record, 'trainCategory') ||
			trainCategory(textAt(record, 'product', 'longCategoryName')),
		direction: textAt(record, 'direction'),
		status: textAt(record, 'departureStatus'),
		plannedTrack: textAt(record, 'plannedTrack'),
		actualTrack: textAt(record, 'actualTrack'),
		cause: statedCause(messagesOf(record)) ?? noStatedCause,
		lateness: readFlag(textAt(record, 'cancelled'), 'cancelled')
			? cancelledLateness
			: readLateness(textAt(record, 'actualDateTime'), planned),
	};
}

/** The line on which each record starts, by its text. */
async function linesOf(document: Document): Promise<Map<string, number>> {
	const lines = new Map<string, number>();
	const scanner = new JsonScanner(document.decoder, ({value, line}) => lines.set(JSON.stringify(value), line));
	for await (const chunk of document.open()) scanner.write(chunk);
	return lines;
}

function boardReader(document: Document): Reader<DepartureBatch> {
	return async function* (log, {at}) {
		const reply = await readJson(document);
		const records = dig(reply, 'payload', 'departures') ?? dig(reply, 'departures');
		if (!Array.isArray(records)) {
			throw new Refusal(
				msg('it has no list of departures under "payload".'),
				msg('Save one whole reply of NS to a file.'),
			);
		}
		if (records.length === 0)
			throw new Refusal(msg('it is an NS departure board with no trains on it.'), msg('Leave it out.'));
		const station = boardStation(at, textAt(reply, 'links', 'disruptions', 'uri'), document.path, log);
		const tally = new DepartureTally(trust.board, Math.round(document.modifiedAt));
		let lines: Map<string, number> | undefined;
		for (const [index, record] of records.entries()) {
			log.read++;
			try {
				tally.add(readDeparture(record, station));
			} catch (error) {
				if (!(error instanceof BadRow)) throw error;
				lines ??= await linesOf(document);
				const text = JSON.stringify(record);
				log.reject(
					lines.get(text) ?? 1,
					msg('{reason} (departure {number})', {reason: error.reason, number: index + 1}),
					text,
					error.code,
				);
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
		return format === 'json' && isBoard ? boardReader(document) : undefined;
	},
};

const exportSpec = {
	title: msg('an export of ns_departures'),
	required: {
		station: ['station'],
		planned: ['planned_departure'],
		actual: ['actual_departure'],
		delay: ['delay_seconds'],
		cancelled: ['cancelled'],
	},
	optional: {
		category: ['train_category'],
		direction: ['direction'],
		status: ['status'],
		train: ['train_number'],
		plannedTrack: ['planned_track'],
		actualTrack: ['actual_track'],
	},
};
type Column = keyof typeof exportSpec.required | keyof typeof exportSpec.optional;

function exportReader(table: Table<Column>): Reader<DepartureBatch> {
	return async function* (log) {
		const tally = new DepartureTally(trust.export);
		// A board looks ahead, but by no more than this.
		const latest = Date.now() / 1000 + 2 * secondsInDay;
		const onRow = (row: Row): void => {
			const text = (column: Column): string => orEmpty(row.text(table.columns[column]));
			const planned = readPlanned(text('planned'), latest);
			const isCancelled = readFlag(text('cancelled'), msg('the cancellation'));
			const lateness = isCancelled ? cancelledLateness : readLateness(text('actual'), planned);
			const isSame = text('actual') !== '' && parseWhole(text('delay')) === Math.max(0, lateness);
			if (!isCancelled && text('delay') !== '' && !isSame)
				throw new BadRow(
					msg('the delay "{text}" is not the actual time less the planned time', {text: text('delay')}),
					text('delay'),
				);
			tally.add({
				planned,
				lateness,
				station: readStationCode(row.text(table.columns.station)),
				train: text('train') && readTrainNumber(text('train')),
				category: text('category'),
				direction: text('direction'),
				status: text('status'),
				plannedTrack: text('plannedTrack'),
				actualTrack: text('actualTrack'),
				cause: '',
			});
		};
		for await (const _ of readRows(table, log, onRow)) {
			yield* tally.release(mostHeld);
			yield;
		}
		yield* tally.release();
	};
}

const summary = {title: 'delay_summary', required: {total: ['total_departures'], delay: ['avg_delay_seconds']}};

export const nsExport: Source<DepartureBatch> = {
	kind: 'ns-export',
	recognise(document) {
		const table = findTable<Column>(document, exportSpec);
		if (table) return exportReader(table);
		// It has stations, dates and numbers, and would pass for some city's riders.
		if (findTable({...document, nearMisses: []}, summary))
			throw stranger(msg('a summary of departures (delay_summary)'));
		return undefined;
	},
};

// A board's messages are mostly travel tips and notices. A cause is the end of one, as in "Rijdt niet door een seinstoring".

/** "Door" also means "on", as in "rijdt door naar Almere". NS answers in English where it is asked to. */
const cause =
	/(?:^|\s)(?:(?:door|vanwege|wegens|i\.v\.m\.|in verband met|due to|because of) (?!(?:naar|tot|als|via|richting|met|in|op|om|te|vanaf|van|en|door)\s)(?:(?:een|de|het|an?|the) )?|om (?=\S+redenen)|(?=op last van ))(.+)/i;

/** What is left of the sentence, where the cause came first or another sentence follows. */
const rest = /[,;!(]|\.(?:\s|$)|\s(?:rijdt|rijden|stopt|stoppen|vertrekt|vertrekken|is|zijn|heeft|hebben)\s/i;

/** Why a train is short or full is not why it is late. */
const aboutSeats = /\b(?:kortere?|langere?|shorter|longer) (?:trein|train)|extra druk\b/i;
const aboutDeparture = /rijdt niet(?! verder)|later vertrek|vertraagd|cancelled|delayed/i;

/** The cause that these messages give for a change to a train's run, without its article. */
export function statedCause(messages: string[]): string | undefined {
	const likeliestFirst = messages.toSorted((a, b) => Number(aboutDeparture.test(b)) - Number(aboutDeparture.test(a)));
	return likeliestFirst
		.filter(message => aboutDeparture.test(message) || !aboutSeats.test(message))
		.map(message => cause.exec(message.replace(/\s+/g, ' '))?.[1].split(rest)[0].trim())
		.find(Boolean);
}

import {parseWhole} from '../../../input/numbers.ts';
import {readRows} from '../../../input/read-rows.ts';
import {BadRow, type Row} from '../../../input/row.ts';
import type {Reader, Source} from '../../../input/source.ts';
import {findTable, type Table} from '../../../input/table.ts';
import {secondsInDay} from '../dutch-time.ts';
import {orEmpty, readFlag, readLateness, readPlanned, readStationCode, readTrainNumber} from './cells.ts';
import {cancelledLateness, type DepartureBatch, DepartureTally, mostHeld, trust} from './departure-batch.ts';

const spec = {
	title: 'an export of ns_departures',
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
type Column = keyof typeof spec.required | keyof typeof spec.optional;

function readerFor(table: Table<Column>): Reader<DepartureBatch> {
	return async function* (log) {
		const tally = new DepartureTally(trust.export);
		// A board looks ahead, but by no more than this.
		const latest = Date.now() / 1000 + 2 * secondsInDay;
		const onRow = (row: Row): void => {
			const text = (column: Column): string => orEmpty(row.text(table.columns[column]));
			const planned = readPlanned(text('planned'), latest);
			const isCancelled = readFlag(text('cancelled'), 'the cancellation');
			const lateness = isCancelled ? cancelledLateness : readLateness(text('actual'), planned);
			const isSame = text('actual') !== '' && parseWhole(text('delay')) === Math.max(0, lateness);
			if (!isCancelled && text('delay') !== '' && !isSame)
				throw new BadRow(`the delay "${text('delay')}" is not the actual time less the planned time`, text('delay'));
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
		const table = findTable<Column>(document, spec);
		return table && readerFor(table);
	},
	describeStranger: document => findTable(document, summary) && 'a summary of departures (delay_summary)',
};

import type {Wording} from '../../../language/messages.ts';
import {msg} from '../../../language/messages.ts';
import type {Grain, MonthCounts} from '../../../model/grain.ts';
import {contributedMonths, describeChange, resolveAgain, visibleContributions} from '../../../store/contributions.ts';
import {countShelf} from '../../../store/count-shelf.ts';
import type {Database} from '../../../store/database.ts';
import type {Dataset, FinishedRun, Shelf} from '../../../store/dataset.ts';
import {listDataset} from '../../../store/list-shelf.ts';
import type {Identify} from '../../../store/settle-counts.ts';
import {changingDataset, crowdingDataset, timingDataset} from '../../../store/train-datasets.ts';
import {whyNoStop} from '../files/belonging.ts';
import type {NationalRow} from '../files/districts.ts';
import {isForeign, locatorWith} from '../files/locate.ts';
import type {StationRow} from '../files/station-files.ts';
import {storeDistricts} from './districts.ts';
import {matchStops, readCoordinates, readStationList, storePlaces} from './stations.ts';

const network = 'seoul';

/** Any of Seoul's files can change its places. */
function afterRun({db}: FinishedRun): Wording[] {
	storePlaces(db);
	return [];
}

function identifier(db: Database): Identify {
	const locate = locatorWith(() => readStationList(db));
	// Reading rejects totals and merged stops, but format 5 stored them.
	return stop => (locate(stop).doubt && whyNoStop(stop) ? {identity: '', doubt: 'no stop'} : locate(stop));
}

function counts(kind: string, grain: Grain): Dataset<MonthCounts, MonthCounts> & {shelf: Shelf<MonthCounts>} {
	return {
		kind,
		shelf: countShelf({name: kind, network, grain, identifier, onStopsChanged: matchStops}),
		open: ({contribute}) => ({write: batch => contribute(batch.month, batch)}),
		afterRun,
	};
}

const countDatasets = [
	counts('seoul-daily', 'day'),
	counts('seoul-hourly', 'month-hour'),
	counts('seoul-day-hour', 'day-hour'),
	counts('seoul-fares', 'month'),
];

/** Which stop a name in another language means depends on the station list. Returns a note if that moves any count. */
function resolveForeignNames(db: Database): Wording[] {
	const changed = countDatasets.flatMap(({shelf}) =>
		contributedMonths(db, shelf).flatMap(month => {
			if (!visibleContributions(db, shelf, month).some(({load}) => load().stops.some(stop => isForeign(stop.name))))
				return [];
			const before = shelf.measure(db, month);
			resolveAgain(db, shelf, [month]);
			const after = shelf.measure(db, month);
			return after === before ? [] : [describeChange({month, before, after})];
		}),
	);
	return changed.length === 0
		? []
		: [msg('Its names in other languages change the boardings of {changed, list, 3}.', {changed})];
}

/** The last list of its kind is the one that counts. */
function stations(
	kind: string,
	table: string,
	values: string,
	read: typeof readCoordinates | typeof readStationList,
): Dataset {
	const dataset = listDataset<StationRow>({
		kind,
		network,
		table,
		unit: 'stations',
		isSnapshot: true,
		fill(db, lists, previous) {
			const {fileId = 0, rows = []} = lists.at(-1) ?? {};
			const insert = db.prepare(`INSERT INTO ${table} VALUES (NULL, @code, @line, @name, ${values}, ?)`);
			for (const station of rows) insert.run(station, fileId);
			const notes = read === readStationList ? resolveForeignNames(db) : [];
			matchStops(db);
			const before = previous.at(-1)?.length ?? 0;
			const warning = msg(
				'It has {count, plural, one {# station} other {# stations}} and replaces a file of {before, number}. If it is only a part, import the whole file again.',
				{count: rows.length, before},
			);
			return {stored: rows.length, notes: rows.length < before * 0.9 ? [warning, ...notes] : notes};
		},
		format5(db) {
			const fileId = db.prepare<[], number>(`SELECT file_id FROM ${table}`).pluck().get() as number;
			return read(db).map(row => ({...row, file_id: fileId}));
		},
	});
	return {...dataset, afterRun};
}

const districts = listDataset<NationalRow>({
	kind: 'seoul-districts',
	network,
	table: 'seoul_districts',
	unit: 'stations',
	isSnapshot: true,
	fill(db, lists) {
		const rows = lists.at(-1)?.rows ?? [];
		storeDistricts(db, rows);
		matchStops(db);
		return {stored: rows.length};
	},
});

export const seoulDatasets: Dataset[] = [
	...countDatasets,
	stations('seoul-stations', 'seoul_stations', '@externalCode, @en, @zh, @ja', readStationList),
	stations('seoul-coordinates', 'seoul_coordinates', '@latitude, @longitude', readCoordinates),
	{...districts, afterRun} as Dataset,
	crowdingDataset('seoul-crowding', network),
	changingDataset('seoul-transfers', network),
	timingDataset('seoul-running-times', network, 'running_times'),
	timingDataset('seoul-transfer-walks', network, 'change_walks'),
];

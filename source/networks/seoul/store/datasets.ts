import type {Grain, MonthCounts} from '../../../model/grain.ts';
import {counted, grouped} from '../../../model/wording.ts';
import {countShelf} from '../../../store/count-shelf.ts';
import type {Dataset, FinishedRun} from '../../../store/dataset.ts';
import {listDataset} from '../../../store/list-shelf.ts';
import {stopIdentity} from '../files/naming.ts';
import type {StationRow} from '../files/station-rows.ts';
import {matchStops} from './match-stops.ts';
import {readCoordinates, readStationList} from './station-tables.ts';
import {storePlaces} from './stations.ts';

const network = 'seoul';

/** Any of Seoul's files can change its places. */
function afterRun({db}: FinishedRun): string[] {
	storePlaces(db);
	return [];
}

function counts(kind: string, grain: Grain): Dataset<MonthCounts, MonthCounts> {
	const identifier = () => (stop: {line: string; name: string}) => stopIdentity(stop.line, stop.name);
	return {
		kind,
		shelf: countShelf({name: kind, network, grain, identifier, onStopsChanged: matchStops}),
		open: ({contribute}) => ({write: batch => contribute(batch.month, batch)}),
		afterRun,
	};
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
			matchStops(db);
			const before = previous.at(-1)?.length ?? 0;
			const warning = `It has ${counted(rows.length, 'station')} and replaces a file of ${grouped(before)}. If it is only a part, import the whole file again.`;
			return {stored: rows.length, notes: rows.length < before * 0.9 ? [warning] : []};
		},
		format5(db) {
			const fileId = db.prepare<[], number>(`SELECT file_id FROM ${table}`).pluck().get() as number;
			return read(db).map(row => ({...row, file_id: fileId}));
		},
	});
	return {...dataset, afterRun};
}

export const seoulDatasets: Dataset[] = [
	counts('seoul-daily', 'day'),
	counts('seoul-hourly', 'month-hour'),
	stations('seoul-stations', 'seoul_stations', '@externalCode, @en, @zh, @ja', readStationList),
	stations('seoul-coordinates', 'seoul_coordinates', '@latitude, @longitude', readCoordinates),
];

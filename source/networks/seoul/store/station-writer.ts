import {counted, grouped} from '../../../model/wording.ts';
import type {WriteContext, Writer} from '../../../store/dataset.ts';
import {markSuperseded} from '../../../store/file-log.ts';
import type {StationRow} from '../files/station-rows.ts';

const tables = {
	'seoul-stations': {name: 'seoul_stations', values: '@externalCode, @en, @zh, @ja'},
	'seoul-coordinates': {name: 'seoul_coordinates', values: '@latitude, @longitude'},
};

/** Stores the station list or the coordinates in place of the last file of the kind. */
export function stationWriter(kind: keyof typeof tables, {db, fileId, note}: WriteContext): Writer<StationRow[]> {
	const {name, values} = tables[kind];
	return {
		write(stations) {
			const before = db.prepare(`DELETE FROM ${name}`).run().changes;
			const insert = db.prepare(`INSERT INTO ${name} VALUES (NULL, @code, @line, @name, ${values}, ?)`);
			for (const station of stations) insert.run(station, fileId);
			markSuperseded(db, kind, [fileId]);
			if (stations.length >= before * 0.9) return;
			note(
				`It has ${counted(stations.length, 'station')} and replaces a file of ${grouped(before)}. If it is only a part, import the whole file again.`,
			);
		},
	};
}

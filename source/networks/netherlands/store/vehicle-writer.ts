import {BulkInsert} from '../../../store/bulk-insert.ts';
import type {WriteContext, Writer} from '../../../store/dataset.ts';
import type {VehicleBatch} from '../files/rdw-vehicles.ts';
import {filesOfRun} from './vehicle-snapshot.ts';

/**
 * Stores a file's vehicles out of sight, until `completeSnapshot` lets them in. Each file keeps all its plates,
 * so that a later snapshot can use it again with other files.
 */
export function vehicleWriter(context: WriteContext): Writer<VehicleBatch> {
	const {db, runId, fileId} = context;
	const ofRun = new Set(filesOfRun(db, runId));
	const insert = new BulkInsert(db, 'vehicles', '?, @fileId, ?, ?, ?, ?, ?, ?, ?, ?, ?');
	insert.share({fileId});
	const twins = db
		.prepare<[string], [string, number]>('SELECT plate, file_id FROM json_each(?) CROSS JOIN vehicles ON plate = value')
		.raw();
	return {
		write({modifiedAt, vehicles}) {
			db.prepare('INSERT OR IGNORE INTO vehicle_files VALUES (?, ?, NULL)').run(fileId, modifiedAt);
			const inFile = new Set<string>();
			const inRun = new Set<string>();
			for (const [plate, file] of twins.all(JSON.stringify(vehicles.map(([plate]) => plate)))) {
				if (file === fileId) inFile.add(plate);
				else if (ofRun.has(file)) inRun.add(plate);
			}
			for (const vehicle of vehicles) {
				const [plate] = vehicle;
				if (inFile.has(plate) || inRun.has(plate)) context.countDuplicates(1);
				if (inFile.has(plate)) continue;
				inFile.add(plate);
				for (const value of vehicle) insert.push(value);
			}
			insert.flush();
		},
	};
}

import type {WriteContext, Writer} from '../../../store/dataset.ts';
import {markSuperseded} from '../../../store/file-log.ts';
import type {ListedStation} from '../files/rdt-stations.ts';

/** Lists add up, so that a station which has closed keeps its name and its place on the map. */
export function stationListWriter(context: WriteContext): Writer<ListedStation[]> {
	const {db, fileId} = context;
	return {
		write(stations) {
			if (context.shouldEmpty('nl stations')) {
				db.exec('DELETE FROM listed_stations');
				markSuperseded(db, 'rdt-stations', [fileId]);
			}
			const isNoNews = db.prepare(
				`SELECT 1 FROM listed_stations WHERE code = @code AND (modified_at > @modifiedAt OR
					(name, medium_name, short_name, latitude, longitude) IS (@name, @mediumName, @shortName, @latitude, @longitude))`,
			);
			const save = db.prepare(
				`REPLACE INTO listed_stations SELECT @code, @name, @mediumName, @shortName, @latitude, @longitude, @modifiedAt
				WHERE NOT EXISTS (SELECT 1 FROM listed_stations WHERE code = @code AND modified_at > @modifiedAt)`,
			);
			for (const station of stations) {
				if (isNoNews.get(station)) context.countDuplicates(1);
				save.run(station);
			}
		},
	};
}

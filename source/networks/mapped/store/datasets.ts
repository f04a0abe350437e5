import {grains, type MonthCounts} from '../../../model/grain.ts';
import {type Description, kindFor} from '../../../model/network.ts';
import {countShelf} from '../../../store/count-shelf.ts';
import {prepared} from '../../../store/database.ts';
import type {Dataset} from '../../../store/dataset.ts';
import {checkNamesakes, withinLimits} from '../../../store/network-limits.ts';
import {identify} from './identify.ts';

/** A file's months come first, and then how it was read. */
type Batch = MonthCounts | {reading: object};

export function countDatasetsFor({id: network, isUsers}: Description): Dataset[] {
	return (isUsers ? grains : []).map((grain): Dataset<Batch, MonthCounts> => {
		const kind = kindFor(network, grain);
		return {
			kind,
			shelf: withinLimits(countShelf({name: kind, network, grain, identifier: () => identify})),
			open: ({db, fileId, contribute}) => ({
				write(batch) {
					if ('month' in batch) {
						checkNamesakes(network, batch.stops);
						contribute(batch.month, batch);
					} else
						prepared(db, 'INSERT INTO readings VALUES (?, ?, ?)').run(fileId, network, JSON.stringify(batch.reading));
				},
			}),
		};
	});
}

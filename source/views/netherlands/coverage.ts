import type {Filters} from '../../model/filters.ts';
import type {Row} from '../../model/panel.ts';
import type {Data} from '../../store/data.ts';

/** The Dutch rows of `--coverage`. */
export function netherlandsCoverage(_data: Data, _filters: Filters): Row[] {
	return [];
}

import type {Column, Row} from '../../model/panel.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Counts, Selection} from '../../query/selection.ts';
import {byKind, columnOfKind} from '../ridership/groupings.ts';
import type {NetworkFilters} from '../view.ts';

export const hourColumn: Column = {
	key: 'hour',
	label: 'Hour',
	type: 'hour',
	narrows: 'hours',
	definition: 'The hour that starts at this time.',
};

/** The columns that name a row of `byHour`. */
export function hourColumns({split}: NetworkFilters): Column[] {
	return split ? [hourColumn, columnOfKind[split]] : [hourColumn];
}

/** One row an hour; with `--split`, one for each line or station and hour. */
export function byHour<Figures extends Row>(
	ridership: Ridership,
	selection: Selection,
	filters: NetworkFilters,
	figures: (counts: Counts) => Figures,
): Array<{hour: number} & Figures> {
	const {split} = filters;
	const group = split && byKind[split](ridership, filters);
	return selection
		.totals<string, null, number>({group, hour: hour => hour})
		.map(total => ({hour: total.hour, ...(split && {[split]: total.group}), ...figures(total)}));
}

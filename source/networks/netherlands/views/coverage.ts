import {formatMonth, monthOf} from '../../../model/calendar.ts';
import {UsageError} from '../../../model/errors.ts';
import type {Filters} from '../../../model/filters.ts';
import type {Row} from '../../../model/panel.ts';
import {clip, spanOfMonth} from '../../../model/period.ts';
import type {Data} from '../../../store/data.ts';
import {registerSize} from '../store/vehicle-counts.ts';
import {selectDepartures} from './select-departures.ts';
import {tallyDelays} from './tally-delays.ts';

/** The Dutch rows of `--coverage`. */
export function netherlandsCoverage(data: Data, filters: Filters): Row[] {
	if (filters.line || filters.route) {
		throw new UsageError('Dutch departures have no lines or routes.', 'Leave that out, or choose a --station.');
	}
	const selection = selectDepartures(data, filters);
	const rows = [...new Set(selection.days.map(monthOf))].map(month => {
		const own = {...selection, days: selection.days.filter(day => monthOf(day) === month)};
		const {from, to} = clip(spanOfMonth(month), filters.period);
		return {
			dataset: 'nl-departures',
			period: formatMonth(month),
			days: selection.chosen ? tallyDelays(own, {day: 1}).length : own.days.length,
			expected_days: to - from + 1,
			stops: tallyDelays(own, {station: 1}).length,
		};
	});
	// The register is a snapshot, with no months or stations.
	const hasRegister = !filters.period && !selection.chosen && registerSize(data.db) > 0;
	const register = {dataset: 'nl-vehicles', period: null, days: null, expected_days: null, stops: null};
	return [...rows.filter(({days}) => days > 0), ...(hasRegister ? [register] : [])];
}

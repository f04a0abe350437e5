import {t, words} from '../../../language/messages.ts';
import {formatMonth, monthOf} from '../../../model/calendar.ts';
import {UsageError} from '../../../model/errors.ts';
import type {Filters} from '../../../model/filters.ts';
import type {Panel, Row} from '../../../model/panel.ts';
import {clip, spanOfMonth} from '../../../model/period.ts';
import type {Data} from '../../../store/data.ts';
import type {OwnViews, Sources} from '../../../views/view.ts';
import {departuresBehind, type Shared} from '../store/departure-queries.ts';
import {filesBehindVehicles, registerSize} from '../store/vehicles.ts';
import {board} from './board.ts';
import {departureChecks} from './checks.ts';
import {delays} from './delays.ts';
import {selectDepartures} from './select-departures.ts';
import {dutchStationChoices, tallyDelays} from './tally-delays.ts';
import {vehicles} from './vehicles.ts';

function coverage(data: Data, filters: Filters): Row[] {
	if (filters.line || filters.route) {
		throw new UsageError(t('Dutch departures have no lines or routes.'), t('Leave that out, or choose a --station.'));
	}
	const selection = selectDepartures(data, filters);
	const rows = [...new Set(selection.days.map(monthOf))].map(month => {
		const own = {...selection, days: selection.days.filter(day => monthOf(day) === month)};
		const {tallies, days} = tallyDelays(own, {station: 1});
		const {from, to} = clip(spanOfMonth(month), filters.period);
		return {
			dataset: 'nl-departures',
			period: formatMonth(month),
			days: days.length,
			expected_days: to - from + 1,
			stops: tallies.length,
		};
	});
	// The register is a snapshot, with no months or stations.
	const hasRegister = !filters.period && !selection.chosen && registerSize(data.db) > 0;
	const register = {dataset: 'nl-vehicles', period: null, days: null, expected_days: null, stops: null};
	return [...rows.filter(({days}) => days > 0), ...(hasRegister ? [register] : [])];
}

/** The column that names a row. A train's category and direction are only its usual ones. */
function sharedBy(row: Row): Shared {
	const name = (['train', 'cause', 'direction', 'category'] as const).find(key => key in row);
	return name ? {[name]: row[name]} : {};
}

function sources(data: Data, {view}: Panel, row: Row, narrowed: Filters): Sources {
	if (view === 'vehicles' || row.dataset === 'nl-vehicles')
		return {days: [], stops: [], paths: filesBehindVehicles(data.db)};
	const {departures, days, stationIds, hours} = selectDepartures(data, narrowed);
	const ownHours = typeof row.time === 'string' ? [Number.parseInt(row.time, 10)] : hours;
	const behind = departuresBehind(data.db, {days, stationIds, hours: ownHours}, sharedBy(row));
	return {...behind, stops: behind.stationIds.map(id => departures.stationOfId[id].name)};
}

function properNames(data: Data, filters: Filters): Filters {
	if (filters.line || filters.route)
		throw new UsageError(t('The Dutch data has no lines or routes.'), t('Use --station.'));
	return {...filters, station: selectDepartures(data, filters).chosen?.map(({name}) => name)};
}

// `networks` names the views that have no data.
words('lack', ['board', 'delays', 'vehicles']);

export const dutchViews: OwnViews = {
	views: [board, delays, vehicles],
	checks: departureChecks,
	insteadOfCounts: {
		overview: isFiltered => (isFiltered ? [delays] : [delays, vehicles]),
		coverage,
		days: data => selectDepartures(data, {}).days,
		sources,
		properNames,
		stations: data =>
			dutchStationChoices(data).map(each => ({
				...each,
				detail: t('{count, plural, one {# departure} other {# departures}}', {count: each.departures}),
			})),
	},
};

import {group} from 'd3-array';
import type {Filters} from '../../../model/filters.ts';
import type {Ridership} from '../../../query/ridership.ts';
import type {Data} from '../../../store/data.ts';
import {holidayAround} from '../day-kinds.ts';
import {scopeOf} from '../whole-days.ts';
import {type Anomaly, type AnomalyYear, searchYear} from './search-year.ts';

/** A move repeats another if it goes the same way and is at least this large beside it. */
const leastRepeat = 0.5;

const moveOf = ({actual, expected}: Anomaly): number => Math.log((actual + 1) / (expected + 1));

function searched(data: Data, ridership: Ridership, scope: Filters, year: number): AnomalyYear {
	return data.cached(`searched ${ridership.network} ${year} ${JSON.stringify(scope)}`, () => {
		const isPart = scope.line?.length || scope.route?.length || scope.station?.length;
		const whole = isPart ? searched(data, ridership, {measure: scope.measure}, year) : undefined;
		return searchYear(ridership, scope, year, whole);
	});
}

/**
 * A year's unusual days, without what the same holiday did at the same station a year before or after. They do
 * not depend on the period that is asked for, so each year is worked out once.
 */
export function findAnomalies(data: Data, ridership: Ridership, filters: Filters, year: number): AnomalyYear {
	const {network} = ridership;
	const scope = scopeOf(filters);
	return data.cached(`anomalies ${network} ${year} ${JSON.stringify(scope)}`, () => {
		const others = [year - 1, year + 1].flatMap(other => searched(data, ridership, scope, other).anomalies);
		const byHoliday = group(
			others,
			other => holidayAround(network, other.day),
			other => other.place,
		);
		const isYearly = (anomaly: Anomaly): boolean => {
			const holiday = holidayAround(network, anomaly.day);
			const same = holiday === undefined ? [] : (byHoliday.get(holiday)?.get(anomaly.place) ?? []);
			return same.some(other => moveOf(other) / moveOf(anomaly) >= leastRepeat);
		};
		const found = searched(data, ridership, scope, year);
		return {...found, anomalies: found.anomalies.filter(anomaly => !isYearly(anomaly))};
	});
}

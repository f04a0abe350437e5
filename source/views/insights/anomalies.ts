import {group} from 'd3-array';
import {formatDay} from '../../model/calendar.ts';
import type {Filters} from '../../model/filters.ts';
import type {Column} from '../../model/panel.ts';
import {counted} from '../../model/wording.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Data} from '../../store/data.ts';
import {caveatOn} from '../ridership/caveats.ts';
import {stationColumn} from '../ridership/groupings.ts';
import {ridershipView} from '../ridership/ridership-view.ts';
import {measureName} from '../ridership/totals.ts';
import {calendarCaveat, holidayAround, isChosenDay} from './day-kinds.ts';
import {type Anomaly, type AnomalyYear, searchYear, thresholds} from './search-year.ts';
import {yearsOf} from './usual-counts.ts';
import {scopeOf} from './whole-days.ts';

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
function findAnomalies(data: Data, ridership: Ridership, filters: Filters, year: number): AnomalyYear {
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

const expectation =
	'the median of the same weekday in the four weeks either side (of Sundays, for a holiday), moved as the whole network moved that day';
const bar = `at least ${thresholds.share * 100}%, ${thresholds.riders} riders and a score of ${thresholds.score} away`;

const columns: Column[] = [
	{key: 'date', label: 'Date', type: 'period', narrows: 'period'},
	{...stationColumn, whenMissing: 'All stations'},
	{key: 'actual', label: 'Actual', type: 'count', definition: 'What the gates counted that day.'},
	{key: 'expected', label: 'Expected', type: 'count', definition: `It is ${expectation}.`},
	{key: 'excess', label: 'Excess', type: 'count', isSigned: true, definition: 'Actual less expected.'},
	{
		key: 'score',
		label: 'Score',
		type: 'decimal',
		digits: 1,
		isSigned: true,
		isDetail: true,
		definition:
			"The miss in robust standard deviations, of this station's other days and of that day's other stations.",
	},
	{key: 'holiday', label: 'Holiday', type: 'text', isDetail: true},
];

const sizeOf = ({actual, expected}: Anomaly): number => Math.abs(actual - expected);

export const anomalies = ridershipView({
	name: 'anomalies',
	summary: 'Days far from what the weeks around them lead one to expect',
	needs: ['daily'],
	answer(ridership, filters, data) {
		const title = `Unusual days, by ${measureName(filters)}`;
		const years = yearsOf(ridership, filters).map(year => findAnomalies(data, ridership, filters, year));
		if (years.length === 0) return {title, columns, rows: []};
		const judged = years.flatMap(year => year.judged).filter(day => isChosenDay(filters, day));
		if (judged.length === 0) {
			const why = 'Too little data: a day is judged only if three of the same weekday lie within four weeks of it.';
			return {title, columns, rows: [], notes: [why]};
		}
		const dates = new Map(judged.map(day => [day, formatDay(day)]));
		const rows = years
			.flatMap(year => year.anomalies.filter(({day}) => dates.has(day)))
			.sort((a, b) => sizeOf(b) - sizeOf(a))
			.map(({day, place, actual, expected, score}) => ({
				date: dates.get(day) ?? null,
				station: place ? ridership.stations.nameOf(place, filters.names) : null,
				actual,
				expected,
				excess: actual - expected,
				score,
				holiday: holidayAround(filters.network, day) ?? null,
			}));
		const whole = filters.line || filters.route || filters.station ? 'all the chosen stations' : 'the whole network';
		const hasWhole = rows.some(row => row.station === null);
		return {
			title,
			columns,
			rows,
			textRows: 20,
			basis: {resolution: 'daily', filters},
			notes: [
				...(rows.length === 0 ? [`Nothing was unusual in ${counted(judged.length, 'day')}.`] : []),
				`Expected is ${expectation}. Listed: ${bar}, unless a holiday does the same every year. The score is the excess in standard deviations.`,
				...(hasWhole ? [`All stations, a row with no station, is ${whole}.`] : []),
				...calendarCaveat({from: judged[0], to: judged[judged.length - 1]}),
				...caveatOn(ridership, 'insights'),
			],
		};
	},
});

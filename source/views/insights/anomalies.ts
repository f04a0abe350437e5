import {formatDay} from '../../model/calendar.ts';
import type {Column} from '../../model/panel.ts';
import {counted} from '../../model/wording.ts';
import {caveatOn} from '../ridership/caveats.ts';
import {stationColumn} from '../ridership/groupings.ts';
import {ridershipView} from '../ridership/ridership-view.ts';
import {measureName} from '../ridership/totals.ts';
import {findAnomalies} from './anomalies/find-anomalies.ts';
import {type Anomaly, thresholds} from './anomalies/search-year.ts';
import {calendarCaveat, holidayAround} from './day-kinds.ts';
import {isChosenDay} from './is-chosen-day.ts';
import {yearsOf} from './usual-counts.ts';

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

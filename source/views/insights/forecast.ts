import {sum} from 'd3-array';
import {listed} from '../../language/messages.ts';
import {type Day, formatDay, lastDayOf} from '../../model/calendar.ts';
import {UsageError} from '../../model/errors.ts';
import {filterFlags} from '../../model/filter-flags.ts';
import type {Scenario} from '../../model/filters.ts';
import {dayTypes, holidayName, isDayType} from '../../model/holidays.ts';
import type {Column} from '../../model/panel.ts';
import type {Stop} from '../../model/place.ts';
import {didYouMean} from '../../model/suggest.ts';
import {counted, grouped, signedPercent} from '../../model/wording.ts';
import type {Ridership} from '../../query/ridership.ts';
import {measured} from '../../query/selection.ts';
import {caveatOn, ridershipView} from '../ridership/ridership-view.ts';
import {measureName} from '../ridership/totals.ts';
import type {NetworkFilters} from '../view.ts';
import {calendarCaveat, isChosenDay, scopeOf, wholeDays} from './days.ts';
import {History} from './forecast/history.ts';
import {
	ampleMisses,
	type Backtest,
	backtest,
	backtestDays,
	backtestHorizon,
	daysRead,
	earlierYears,
	predict,
} from './forecast/predict.ts';

const shareDays = 28;

interface Assumption {
	factor: number;
	onDay?: (day: Day) => boolean;
	atStop?: (stop: Stop) => boolean;
}

function attempt<Found>(find: () => Found): Found | UsageError {
	try {
		return find();
	} catch (error) {
		if (error instanceof UsageError) return error;
		throw error;
	}
}

function assumptionOf({network, stations}: Ridership, chosen: Stop[], {target, percent}: Scenario): Assumption {
	const factor = 1 + percent / 100;
	const type = dayTypes.find(candidate => [candidate, `${candidate}s`].includes(target.toLowerCase()));
	if (type) return {factor, onDay: day => isDayType(type, network, day)};
	const line = attempt(() => stations.findLine(target));
	const found =
		typeof line === 'string' ? line : attempt(() => stations.findPlace(target, stop => chosen.includes(stop)));
	if (found instanceof UsageError) {
		throw new UsageError(
			`--scenario needs one day type, line or station. ${found.message}`,
			didYouMean(target, [...dayTypes, ...stations.lines]) ?? found.nextStep,
		);
	}
	const atStop = (stop: Stop): boolean =>
		typeof found === 'string' ? stop.lines.includes(found) : stop.place === found;
	if (chosen.some(atStop)) return {factor, atStop};
	throw new UsageError(
		`--scenario names "${target}", which the filters leave out, so it would change nothing.`,
		'Name a line or station that is part of the forecast.',
	);
}

/**
 * What the scenarios multiply a day's forecast by. A line or station counts by its share of the riders on
 * workdays, or on days off, in the weeks before `end`. Scenarios that overlap multiply.
 */
function whatIf(ridership: Ridership, filters: NetworkFilters, end: Day): (day: Day) => number {
	const selection = ridership.daily({...scopeOf(filters), period: {from: end - shareDays + 1, to: end}});
	const assumptions = (filters.scenario ?? []).map(scenario => assumptionOf(ridership, selection.stops, scenario));
	const product = (applies: (assumption: Assumption) => boolean | undefined): number =>
		assumptions.reduce((all, assumption) => (applies(assumption) ? all * assumption.factor : all), 1);
	const isWorkday = (day: Day): boolean => isDayType('workday', ridership.network, day);
	const totals = selection.totals({group: stop => product(({atStop}) => atStop?.(stop)), period: isWorkday});
	const meanFactor = (parts: typeof totals): number =>
		sum(parts, part => part.group * measured(part, filters.measure)) /
		sum(parts, part => measured(part, filters.measure));
	const [onDaysOff, onWorkdays] = [false, true].map(kind =>
		[meanFactor(totals.filter(total => total.period === kind)), meanFactor(totals), 1].find(Number.isFinite),
	);
	return day => product(({onDay}) => onDay?.(day)) * ((isWorkday(day) ? onWorkdays : onDaysOff) ?? 1);
}

/** Where the data stops longer than this before the period does, the forecast follows the data instead. */
const longestSilence = 28;

const interval = 'The 80% interval is as wide as four in five of the misses in the backtest.';
const columns: Column[] = [
	{key: 'period', label: 'Day', type: 'period'},
	{
		key: 'forecast',
		label: 'Forecast',
		type: 'count',
		definition: 'The recent week, moved as it moved from this date in earlier years, and as this holiday moved it.',
	},
	{key: 'low', label: 'Low', type: 'count', definition: interval},
	{key: 'high', label: 'High', type: 'count', definition: interval},
];
const scenarioColumn: Column = {
	key: 'scenario',
	label: 'What if',
	type: 'count',
	definition: 'The forecast times the stated changes. It is arithmetic, not a prediction.',
};
const holidayColumn: Column = {key: 'holiday', label: 'Holiday', type: 'text', isDetail: true};

/** The last day with data up to the period's end, if the period has any. */
function lastDayWithData(ridership: Ridership, filters: NetworkFilters): Day | undefined {
	const scope = scopeOf(filters);
	const to = filters.period?.to;
	// The period's last month may have data only after the period ends, so the month before is read too.
	const months = ridership.daily({...scope, period: {to}}).months();
	if (months.length === 0) return undefined;
	const from = lastDayOf(months[Math.max(0, months.length - 2)] - 1) + 1;
	const last = ridership
		.daily({...scope, period: {from, to}})
		.totals({period: day => day})
		.at(-1)?.period;
	return last !== undefined && last >= (filters.period?.from ?? last) ? last : undefined;
}

function methodNote(years: number): string {
	return years > 0
		? `The recent week, moved by holidays and by the season's shape in ${counted(years, 'earlier year')}.`
		: 'The recent week and holidays. No earlier year has data at this date, so the season is not known.';
}

function backtestNotes({forecasts, days, error, naiveError}: Backtest, hasInterval: boolean, reach: number): string[] {
	const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
	const result = `Backtest: off by ${percent(error)}, against ${percent(naiveError)} for "same weekday last week" (${counted(forecasts, 'earlier forecast')}, ${counted(days, 'day')}).`;
	if (!hasInterval) return ['Too little data to try the method on earlier weeks, so there is no interval.'];
	const rough = days < ampleMisses ? ' So few days make it rough.' : '';
	const beyond = reach > backtestHorizon ? ` Past ${backtestHorizon} days it is extrapolated.` : '';
	return [...(error >= 0 ? [result] : []), interval + rough + beyond];
}

function scenarioNote({scenario = []}: NetworkFilters, rows: Array<{forecast: number; scenario?: number}>): string {
	const [base, changed] = [sum(rows, row => row.forecast), sum(rows, row => row.scenario)];
	const percent = base > 0 ? ` (${signedPercent(100 * (changed / base - 1))})` : '';
	return `What if ${listed(filterFlags.scenario.format(scenario))}: ${grouped(changed)} in all against ${grouped(base)}${percent}. This is arithmetic on the stated change, not a prediction.`;
}

export const forecast = ridershipView({
	name: 'forecast',
	summary: 'The days after the period, with an 80% interval',
	needs: ['daily'],
	alsoAccepts: ['horizon', 'scenario'],
	answer(ridership, filters) {
		const {network, horizon = 28, scenario} = filters;
		const table = {
			title: `Forecast of ${measureName(filters)} by day`,
			columns: [...columns, ...(scenario?.length ? [scenarioColumn] : []), holidayColumn],
		};
		const end = lastDayWithData(ridership, filters);
		if (end === undefined) return {...table, rows: []};
		const periodEnd = filters.period?.to ?? end;
		const silence = periodEnd - end > longestSilence ? 0 : periodEnd - end;
		const factorOn = scenario?.length ? whatIf(ridership, filters, end) : undefined;

		// Nothing after `end` is even loaded.
		const from = end - backtestDays - daysRead;
		const [counts = new Float64Array(0)] = wholeDays(ridership, filters, {from, to: end}).values();
		const history = new History(network, from, counts);
		const forecasts = predict(history, end, silence + horizon);
		if (forecasts.some(Number.isNaN)) {
			const why = `Too little data up to ${formatDay(end)}: a forecast needs a recent ordinary day of each weekday.`;
			return {...table, rows: [], notes: [why]};
		}
		const tried = backtest(history, end);
		const rows = [...forecasts].flatMap((value, index) => {
			const day = end + 1 + index;
			if (index < silence || !isChosenDay({...filters, period: undefined}, day)) return [];
			const factor = tried.factor(day, index + 1);
			return {
				period: formatDay(day),
				forecast: value,
				low: factor > 0 ? Math.max(0, Math.min(value, (value + 1) / factor - 1)) : null,
				high: factor > 0 ? Math.max(value, (value + 1) * factor - 1) : null,
				...(factorOn && {scenario: value * factorOn(day)}),
				holiday: holidayName(network, day) ?? null,
			};
		});
		if (rows.length === 0) return {...table, rows, notes: ['None of the forecast days passes these filters.']};
		const hasInterval = rows[0].low !== null;
		return {
			...table,
			rows,
			textRows: Math.min(rows.length, 62),
			topBy: 'forecast',
			chart: {
				kind: 'line',
				x: 'period',
				step: 'day',
				series: [{value: 'forecast'}, ...(factorOn ? [{value: 'scenario'}] : [])],
				interval: hasInterval ? {low: 'low', high: 'high'} : undefined,
				unit: 'a day',
			},
			notes: [
				`From the data up to ${formatDay(end)}${end < periodEnd ? ', where it ends' : ''}. ${methodNote(earlierYears(history, end).length)}`,
				...backtestNotes(tried, hasInterval, forecasts.length),
				...(hasInterval && forecasts.some((_, index) => tried.isUntried(end + 1 + index))
					? ['The data holds few holidays, so days in and around one are less sure than their interval says.']
					: []),
				...(factorOn ? [scenarioNote(filters, rows)] : []),
				...calendarCaveat({from: end, to: end + forecasts.length}),
				...caveatOn(ridership, 'insights'),
			],
		};
	},
});

import {mean, sum} from 'd3-array';
import {describeDay, spanInWords} from '../../language/dates.ts';
import {msg, say, t} from '../../language/messages.ts';
import {type Day, formatDay, lastDayOf, monthOf} from '../../model/calendar.ts';
import {attempt, UsageError} from '../../model/errors.ts';
import {filterFlags} from '../../model/filter-flags.ts';
import type {Scenario} from '../../model/filters.ts';
import {dayTypes, holidayKind, holidayName, isDayType} from '../../model/holidays.ts';
import {networkOf} from '../../model/network.ts';
import type {Column} from '../../model/panel.ts';
import type {Stop} from '../../model/place.ts';
import {didYouMean} from '../../model/suggest.ts';
import type {Ridership} from '../../query/ridership.ts';
import {measured} from '../../query/selection.ts';
import {calendarCaveat} from '../calendar-caveat.ts';
import {daysOfFewStops} from '../ridership/dates-covered.ts';
import {caveatOn, ridershipView} from '../ridership/ridership-view.ts';
import {measureName, unitName} from '../ridership/totals.ts';
import type {NetworkFilters} from '../view.ts';
import {isChosenDay, scopeOf, wholeDays} from './days.ts';
import {backtestNotes, methodNote, weaknesses} from './forecast/basis.ts';
import {History} from './forecast/history.ts';
import {backtest, backtestDays, daysRead, predict} from './forecast/predict.ts';

const shareDays = 28;

interface Assumption {
	factor: number;
	onDay?: (day: Day) => boolean;
	atStop?: (stop: Stop) => boolean;
}

function assumptionOf({network, stations}: Ridership, chosen: Stop[], {target, percent}: Scenario): Assumption {
	const factor = 1 + percent / 100;
	const type = attempt(() => filterFlags.days.parse([target.replace(/s$/i, '')]));
	if (typeof type === 'string') return {factor, onDay: day => isDayType(type, network, day)};
	const line = attempt(() => stations.findLine(target));
	const found =
		typeof line === 'string' ? line : attempt(() => stations.findPlace(target, stop => chosen.includes(stop)));
	if (found instanceof UsageError) {
		throw new UsageError(
			`${t('--scenario needs one day type, line or station.')} ${found.message}`,
			didYouMean(target, [...dayTypes, ...stations.lines]) ?? found.nextStep,
		);
	}
	const atStop = (stop: Stop): boolean =>
		typeof found === 'string' ? stop.lines.includes(found) : stop.place === found;
	if (chosen.some(atStop)) return {factor, atStop};
	throw new UsageError(
		t('--scenario names "{target}", which the filters leave out, so it would change nothing.', {target}),
		t('Name a line or station that is part of the forecast.'),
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

const interval = msg('The 80% interval is as wide as four in five of the misses in the backtest.');
const columns: Column[] = [
	{key: 'period', label: msg('Day##a date'), type: 'period'},
	{
		key: 'forecast',
		label: msg('Forecast'),
		type: 'count',
		definition: msg(
			'The recent week, moved as it moved from this date in earlier years, and as this holiday moved it.',
		),
	},
	{key: 'low', label: msg('Low##of an interval'), type: 'count', definition: interval},
	{key: 'high', label: msg('High##of an interval'), type: 'count', definition: interval},
];
const scenarioColumn: Column = {
	key: 'scenario',
	label: msg('What if'),
	type: 'count',
	definition: msg('The forecast times the stated changes. It is arithmetic, not a prediction.'),
};
const holidayColumn: Column = {key: 'holiday', label: msg('Holiday'), type: 'text', isDetail: true};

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

function scenarioNote({scenario = []}: NetworkFilters, rows: Array<{forecast: number; scenario?: number}>): string {
	const [base, changed] = [sum(rows, row => row.forecast), sum(rows, row => row.scenario)];
	return t(
		'What if {changes, list}: {changed, number} in all against {base, number} ({change, percent, signed}). This is arithmetic on the stated change, not a prediction.',
		{changes: filterFlags.scenario.format(scenario), changed, base, change: base > 0 ? 100 * (changed / base - 1) : 0},
	);
}

/** More digits would claim more than a forecast knows. */
const rounded = (values: Array<number | null>): number => Number((mean(values) ?? 0).toPrecision(3));

function headlineOf(
	rows: Array<Record<'forecast' | 'low' | 'high', number | null>>,
	dates: string,
	unit: string,
	isRough: boolean,
): string {
	const [average, low, high] = (['forecast', 'low', 'high'] as const).map(key => rounded(rows.map(row => row[key])));
	if (rows[0].low === null)
		return t(
			'A rough forecast for {dates} averages {average, number} {unit} a day, from too little data to give a range.',
			{dates, average, unit},
		);
	return isRough
		? t(
				'A rough forecast for {dates} averages {average, number} {unit} a day, perhaps {low, number} to {high, number}.',
				{dates, average, unit, low, high},
			)
		: t('The forecast for {dates} averages {average, number} {unit} a day, likely {low, number} to {high, number}.', {
				dates,
				average,
				unit,
				low,
				high,
			});
}

export const forecast = ridershipView({
	name: 'forecast',
	question: 'change',
	summary: msg('The days after the period, with an 80% interval'),
	needs: ['daily'],
	alsoAccepts: ['horizon', 'scenario'],
	answer(ridership, filters) {
		const {network, horizon = 28, scenario} = filters;
		const table = {
			title: t('Forecast of {measure} by day', {measure: measureName(filters)}),
			columns: [
				...columns,
				...(scenario?.length ? [scenarioColumn] : []),
				{...holidayColumn, words: holidayKind(network), isForPrograms: !networkOf(network).country},
			],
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
			const why = t('Too little data up to {end}: a forecast needs a recent ordinary day of each weekday.', {
				end: describeDay(end),
			});
			return {...table, rows: [], notes: [why]};
		}
		const tried = backtest(history, end);
		const days = Array.from({length: horizon}, (_, index) => end + silence + 1 + index).filter(day =>
			isChosenDay({...filters, period: undefined}, day),
		);
		const rows = days.map(day => {
			const value = forecasts[day - end - 1];
			const factor = tried.factor(day, day - end);
			return {
				period: formatDay(day),
				forecast: value,
				low: factor > 0 ? Math.max(0, Math.min(value, (value + 1) / factor - 1)) : null,
				high: factor > 0 ? Math.max(value, (value + 1) * factor - 1) : null,
				...(factorOn && {scenario: value * factorOn(day)}),
				holiday: holidayName(network, day) ?? null,
			};
		});
		if (rows.length === 0) return {...table, rows, notes: [t('None of the forecast days passes these filters.')]};
		const hasInterval = rows[0].low !== null;
		const span = {from: days[0], to: days[days.length - 1]};
		const dates = spanInWords(span);
		const recent = ridership.daily({...scopeOf(filters), period: {from: end - backtestDays, to: end}});
		const weak = weaknesses({
			history,
			end,
			tried,
			hasInterval,
			reach: span.to - end,
			excerpts: [...new Set([...daysOfFewStops(recent)].filter(day => history.count(day) >= 0).map(monthOf))],
		});
		return {
			...table,
			headline: headlineOf(rows, dates, unitName(filters), weak.length > 0),
			dates,
			legend: hasInterval ? t('The band is the 80% interval of each day.') : undefined,
			rows,
			textRows: Math.min(rows.length, 62),
			topBy: 'forecast',
			chart: {
				kind: 'line',
				x: 'period',
				step: 'day',
				series: [{value: 'forecast'}, ...(factorOn ? [{value: 'scenario'}] : [])],
				interval: hasInterval ? {low: 'low', high: 'high'} : undefined,
				unit: t('a day'),
			},
			caveats: [
				...weak,
				...(end < periodEnd ? [t('From the data up to {end}, where it ends.', {end: describeDay(end)})] : []),
				...(hasInterval && days.some(tried.isUntried)
					? [t('The data holds few holidays, so days in and around one are less sure than their interval says.')]
					: []),
				...(factorOn ? [scenarioNote(filters, rows)] : []),
				...calendarCaveat(filters.network, {from: end, to: span.to}),
				...caveatOn(ridership, 'insights'),
			],
			notes: [
				methodNote(history, end),
				...(hasInterval
					? [...backtestNotes(tried), say(interval), t("The headline's range is the mean of the days' lows and highs.")]
					: []),
			],
		};
	},
});

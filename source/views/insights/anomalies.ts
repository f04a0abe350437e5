import {group, median, range} from 'd3-array';
import {datesInWords, dayInWords, describeDay, describeDays, describeMonths} from '../../language/dates.ts';
import {msg, say, t} from '../../language/messages.ts';
import {type Day, formatDay, monthOf} from '../../model/calendar.ts';
import type {Filters} from '../../model/filters.ts';
import {holidayKind, isDayType} from '../../model/holidays.ts';
import {type Network, networkOf} from '../../model/network.ts';
import type {Column} from '../../model/panel.ts';
import {spanOfYear} from '../../model/period.ts';
import type {Place} from '../../model/place.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Data} from '../../store/data.ts';
import {calendarCaveat} from '../calendar-caveat.ts';
import {daysOfFewStops} from '../ridership/dates-covered.ts';
import {stationColumn} from '../ridership/groupings.ts';
import {caveatOn, ridershipView} from '../ridership/ridership-view.ts';
import {measureName, unitName} from '../ridership/totals.ts';
import type {NetworkFilters} from '../view.ts';
import {holidayAround, isChosenDay, isHoliday, partialDays, scopeOf, wholeDays} from './days.ts';
import {medianOf, spreadOf} from './median.ts';
import {type StationYear, totalOf, usualCounts, yearsOf} from './usual-counts.ts';

const thresholds = {score: 3.5, share: 0.2, riders: 200};
/** A row for the whole outweighs every station's, so it has a higher bar. */
const wholeScore = 4;
/** No station is taken to be steadier than this, from day to day. */
const leastSpread = 0.02;
/** Fewer than this cannot tell a station's own event from one that they share. */
const fewestStations = 3;

export interface Anomaly {
	day: Day;
	/** Undefined for all the chosen stations together. */
	place?: Place;
	actual: number;
	expected: number;
	score: number;
}

/** For each day, the middle station's count as a multiple of its usual one, and how widely stations differed. */
interface SharedMoves {
	factors: Float64Array;
	spreads: Float64Array;
}

export interface AnomalyYear extends SharedMoves {
	anomalies: Anomaly[];
	/** The days that had enough weeks around them to be judged. */
	judged: Day[];
}

function sharedMoves(stations: StationYear[], days: number): SharedMoves {
	const moves = {factors: new Float64Array(days).fill(1), spreads: new Float64Array(days)};
	const ratios = new Float64Array(stations.length);
	for (let day = 0; day < days; day++) {
		let count = 0;
		for (const {actual, usual} of stations) if (usual[day] > 0) ratios[count++] = actual[day] / usual[day];
		if (count < fewestStations) continue;
		const factor = medianOf(ratios, count);
		moves.factors[day] = factor;
		moves.spreads[day] = factor > 0 ? spreadOf(ratios, count, factor) / factor : 0;
	}
	return moves;
}

/** The days of one series that stand out. `isOff` parts them in two, because days off vary more than workdays. */
function outliers({actual, usual}: Omit<StationYear, 'place'>, moves: SharedMoves, isOff: boolean[]): Anomaly[] {
	const {factors, spreads} = moves;
	const found: Anomaly[] = [];
	const ownSpreads: number[] = [];
	const ownSpread = (off: boolean): number => {
		const misses = new Float64Array(actual.length);
		let count = 0;
		for (let day = 0; day < actual.length; day++) {
			const expected = usual[day] * factors[day];
			if (isOff[day] === off && expected > 0) misses[count++] = actual[day] / expected - 1;
		}
		return Math.max(leastSpread, spreadOf(misses, count) || 0);
	};
	for (let day = 0; day < actual.length; day++) {
		const expected = usual[day] * factors[day];
		if (!(Math.abs(actual[day] - expected) >= Math.max(thresholds.riders, thresholds.share * expected))) continue;
		ownSpreads[Number(isOff[day])] ??= ownSpread(isOff[day]);
		// On a ratio scale, half the riders is as far off as twice as many.
		const score =
			Math.log((actual[day] + 1) / (expected + 1)) / Math.hypot(ownSpreads[Number(isOff[day])], spreads[day]);
		if (Math.abs(score) >= thresholds.score) found.push({day, actual: actual[day], expected, score});
	}
	return found;
}

/** A year's unusual days. `networkMoves` is for a scope that is only part of the network. */
function searchYear(ridership: Ridership, scope: Filters, year: number, networkMoves?: SharedMoves): AnomalyYear {
	const {network} = ridership;
	const {from, to} = spanOfYear(year);
	const days = Array.from({length: to - from + 1}, (_, index) => from + index);
	const isOff = days.map(day => !isDayType('workday', network, day));
	const stations = usualCounts(ridership, scope, year);
	const moves = sharedMoves(stations, days.length);
	const total = totalOf(stations, days.length);
	// On a holiday, anything between a Sunday and the same weekday's usual count is in order. Where that weekday
	// cannot be judged, as in a lone month, its own count stands in.
	const isPartWorkday = ({usual, actual: counts}: StationYear, {day, actual, expected}: Anomaly): boolean =>
		isHoliday(network, from + day) &&
		[day - 7, day + 7]
			.map(other => usual[other] || counts[other])
			.some(
				weekday => Math.sign(actual - expected) * (actual - weekday) <= thresholds.share * Math.max(expected, weekday),
			);
	const ofStations = stations.flatMap(station =>
		outliers(station, networkMoves ?? moves, isOff)
			.filter(anomaly => !isPartWorkday(station, anomaly))
			.map(anomaly => ({...anomaly, place: station.place})),
	);
	// The whole must move because its stations do, and not for a holiday.
	const ofWhole = outliers(total, sharedMoves([], days.length), isOff).filter(
		({day, score}) =>
			Math.abs(score) >= wholeScore &&
			Math.sign(score) * (moves.factors[day] - 1) >= thresholds.share / 2 &&
			!holidayAround(network, from + day),
	);
	return {
		...moves,
		anomalies: [...ofWhole, ...ofStations].map(anomaly => ({...anomaly, day: from + anomaly.day})),
		judged: days.filter((_, index) => total.usual[index] > 0),
	};
}

/** A move repeats another if it goes the same way and is at least this large beside it. */
const leastRepeat = 0.5;

const moveOf = ({actual, expected}: Anomaly): number => Math.log((actual + 1) / (expected + 1));

function searched(data: Data, ridership: Ridership, scope: Filters, year: number): AnomalyYear {
	return data.cached(`searched ${ridership.network} ${year} ${JSON.stringify(scope)}`, () => {
		const isPart = scope.line?.length || scope.route?.length || scope.area?.length || scope.station?.length;
		const whole = isPart
			? searched(data, ridership, {category: scope.category, measure: scope.measure}, year)
			: undefined;
		return searchYear(ridership, scope, year, whole);
	});
}

/**
 * The chosen ones of a year's unusual days, without what the same holiday did at the same station a year before or
 * after. Those years are searched only if a holiday is among them.
 */
function findAnomalies(data: Data, ridership: Ridership, filters: NetworkFilters, year: number): AnomalyYear {
	const {network} = ridership;
	const scope = scopeOf(filters);
	const found = searched(data, ridership, scope, year);
	const byHoliday = (): Map<string | undefined, Map<Anomaly['place'], Anomaly[]>> =>
		data.cached(`anomalies around ${network} ${year} ${JSON.stringify(scope)}`, () =>
			group(
				[year - 1, year + 1].flatMap(other => searched(data, ridership, scope, other).anomalies),
				other => holidayAround(network, other.day),
				other => other.place,
			),
		);
	const isYearly = (anomaly: Anomaly): boolean => {
		const holiday = holidayAround(network, anomaly.day);
		const same = holiday === undefined ? [] : (byHoliday().get(holiday)?.get(anomaly.place) ?? []);
		return same.some(other => moveOf(other) / moveOf(anomaly) >= leastRepeat);
	};
	return {...found, anomalies: found.anomalies.filter(each => isChosenDay(filters, each.day) && !isYearly(each))};
}

const expectation = msg(
	'Expected is the median of the same weekday in the four weeks either side (of Sundays, for a holiday), moved as the whole network moved that day.',
);

const columnsOf = (network: Network): Column[] => [
	{key: 'date', label: msg('Date'), type: 'period', narrows: 'period'},
	{...stationColumn, whenMissing: msg('All stations')},
	{key: 'actual', label: msg('Actual'), type: 'count', definition: msg('What the gates counted that day.')},
	{key: 'expected', label: msg('Expected##count'), type: 'count', definition: expectation},
	{key: 'excess', label: msg('Excess'), type: 'count', isSigned: true, definition: msg('Actual less expected.')},
	{
		key: 'score',
		label: msg('Score'),
		type: 'decimal',
		digits: 1,
		isSigned: true,
		isDetail: true,
		definition: msg(
			"The miss in robust standard deviations, of this station's other days and of that day's other stations.",
		),
	},
	{
		key: 'holiday',
		label: msg('Holiday'),
		type: 'text',
		words: holidayKind(network),
		isDetail: true,
		isForPrograms: !networkOf(network).country,
	},
];

const sizeOf = ({actual, expected}: Anomaly): number => Math.abs(actual - expected);

/** `largest` is the first of `count`, by how many taps it is off. */
function headlineOf(largest: Anomaly, where: string, unit: string, count: number, dates: string): string {
	const times = largest.actual / largest.expected;
	const [day, change] = [dayInWords(largest.day), 100 * (times - 1)];
	if (largest.expected < 1)
		return t(
			'{where} had {actual, number} {unit} on {day} where none were expected, {count, plural, one {the only anomaly} other {by volume the largest of # anomalies}} in {dates}.',
			{where, actual: largest.actual, unit, day, count, dates},
		);
	return times >= 2
		? t(
				'{where} had {times, number, 1} times the expected {unit} on {day}, {count, plural, one {the only anomaly} other {by volume the largest of # anomalies}} in {dates}.',
				{where, times, unit, day, count, dates},
			)
		: t(
				'{where} had {change, percent, 0} {way, select, up {more} other {fewer}} {unit} than expected on {day}, {count, plural, one {the only anomaly} other {by volume the largest of # anomalies}} in {dates}.',
				{where, change, way: change > 0 ? 'up' : 'down', unit, day, count, dates},
			);
}

/** Holidays fall short of a new level. A stadium's match days reach it, but on far fewer days than this. */
const mostDays = 0.75;

/** Of eight weeks around a day: whether the later four are, day by day, nearer to `times` the earlier than to them. */
function holdsOnMostDays(counts: ArrayLike<number>, times: number): boolean {
	const isKnown = (at: number): boolean => counts[at] >= 0;
	const usualOn = (at: number): number =>
		median(
			range(at % 7, 28, 7)
				.filter(isKnown)
				.map(earlier => counts[earlier]),
		) ?? 0;
	const later = range(29, 57).filter(at => isKnown(at) && usualOn(at) > 0);
	const moved = later.filter(at => Math.abs(counts[at] / usualOn(at) - times) < Math.abs(counts[at] / usualOn(at) - 1));
	return moved.length >= mostDays * later.length;
}

/** A day at the edge of a lasting change stands out from the weeks around it, though nothing happened on it. */
function stepCaveat(ridership: Ridership, filters: Filters, {day, place, actual}: Anomaly): string[] {
	const span = {from: day - 28, to: day + 28};
	const [counts] = wholeDays(ridership, filters, span, stop => !place || stop.place === place || undefined).values();
	const [before, after] = [-7, 7].map(step => {
		const known = [1, 2, 3, 4].map(weeks => counts[28 + step * weeks]).filter(count => count >= 0);
		// Fewer weeks cannot tell a lasting change from a long festival.
		return known.length >= 3 ? (median(known) as number) : Number.NaN;
	});
	const isLike = (level: number): boolean => Math.abs(actual - level) < thresholds.share * level;
	const isStep = Math.abs(after - before) >= thresholds.share * Math.max(before, after);
	return isStep && before > 0 && holdsOnMostDays(counts, after / before) && (isLike(before) || isLike(after))
		? [
				t(
					'Counts {way, select, up {rose} other {fell}} {change, percent, 0} from the four weeks before {day} to the four after, so this is a lasting change, not an event of that day.',
					{way: after > before ? 'up' : 'down', change: 100 * (after / before - 1), day: describeDay(day)},
				),
			]
		: [];
}

/** From this share of the days, those that could not be judged may well hide the largest anomaly. */
const manyUnjudged = 0.1;

function unjudgedNotes(days: Day[], judged: number): string[] {
	if (days.length === 0) return [];
	return [
		t('{count, number} of {all, number} days could not be judged, for lack of weeks around them: {days}.', {
			count: days.length,
			all: days.length + judged,
			days: describeDays(days, 6),
		}),
	];
}

/** An excerpt of the network is left out, but a chosen line's own gaps are not. */
function excerptCaveats(excerpts: Day[], judged: Day[]): string[] {
	const isJudged = new Set(judged);
	const days = describeDays(
		excerpts.filter(day => !isJudged.has(day)),
		6,
	);
	const months = describeMonths([...new Set(excerpts.filter(day => isJudged.has(day)).map(monthOf))]);
	return [
		months && t('Only some of the stops have data in {months}, which can pass for unusual days.', {months}),
		days && t('Not judged, since only some of the stops have data: {days}.', {days}),
	].filter(Boolean);
}

export const anomalies = ridershipView({
	name: 'anomalies',
	question: 'change',
	summary: msg('Days far from what the weeks around them lead one to expect'),
	needs: ['daily'],
	answer(ridership, filters, data) {
		const title = t('Unusual days, by {measure}', {measure: measureName(filters)});
		const columns = columnsOf(filters.network);
		const years = yearsOf(ridership, filters).map(year => findAnomalies(data, ridership, filters, year));
		if (years.length === 0) return {title, columns, rows: []};
		const judged = years.flatMap(year => year.judged).filter(day => isChosenDay(filters, day));
		const selection = ridership.daily(filters);
		const excerpts = daysOfFewStops(selection);
		const ofExcerpts = excerptCaveats(
			[...excerpts].filter(day => isChosenDay(filters, day)),
			judged,
		);
		if (judged.length === 0) {
			const why = t('Too little data: a day is judged only if three of the same weekday lie within four weeks of it.');
			return {title, columns, rows: [], notes: [...ofExcerpts, why]};
		}
		const dateOf = new Map(judged.map(day => [day, formatDay(day)]));
		const found = years
			.flatMap(year => year.anomalies.filter(({day}) => dateOf.has(day)))
			.sort((a, b) => sizeOf(b) - sizeOf(a));
		const rows = found.map(({day, place, actual, expected, score}) => ({
			date: dateOf.get(day) ?? null,
			station: place ? ridership.stations.nameOf(place, filters.names) : null,
			actual,
			expected,
			excess: actual - expected,
			score,
			holiday: holidayAround(filters.network, day) ?? null,
		}));
		const passedOver = selection
			.days()
			.filter(
				day => isChosenDay(filters, day) && !dateOf.has(day) && !partialDays(ridership).has(day) && !excerpts.has(day),
			);
		const unjudged = unjudgedNotes(passedOver, judged.length);
		const isMany = passedOver.length >= manyUnjudged * (passedOver.length + judged.length);
		const dates = datesInWords(judged);
		const method = [
			say(expectation),
			t(
				'Anomalies go by the size of the excess. Listed: at least {share, percent, 0}, {count, number} {unit} and a score of {score} away, unless a holiday does the same every year. The score is the excess in standard deviations.',
				{share: 100 * thresholds.share, count: thresholds.riders, score: thresholds.score, unit: unitName(filters)},
			),
		];
		const general = [
			...calendarCaveat(filters.network, {from: judged[0], to: judged[judged.length - 1]}),
			...caveatOn(ridership, 'insights'),
		];
		if (rows.length === 0) {
			const nothing = t('Nothing was unusual in {dates}.', {dates});
			const notes = [nothing, ...ofExcerpts, ...unjudged, ...method, ...general];
			return {title, dates, columns, rows, notes, lacks: 'anomaly'};
		}
		const isPart = Boolean(filters.line || filters.route || filters.area || filters.station);
		const where = rows[0].station ?? (isPart ? t('The chosen stations together') : t('The whole network'));
		const whole = isPart
			? t('All stations, a row with no station, is all the chosen stations.')
			: t('All stations, a row with no station, is the whole network.');
		return {
			title,
			headline: headlineOf(found[0], where, unitName(filters), rows.length, dates),
			dates,
			columns,
			rows,
			textRows: 20,
			basis: {resolution: 'daily', filters},
			caveats: [...stepCaveat(ridership, filters, found[0]), ...(isMany ? unjudged : []), ...ofExcerpts, ...general],
			notes: [...(isMany ? [] : unjudged), ...method, ...(rows.some(row => row.station === null) ? [whole] : [])],
		};
	},
});

// What a forecast rests on, in words.
import {range} from 'd3-array';
import {describeDay, describeMonths} from '../../../language/dates.ts';
import {t} from '../../../language/messages.ts';
import {type Day, type Month, monthOf} from '../../../model/calendar.ts';
import {isPandemic} from '../../comparing/baselines.ts';
import {type History, levelDays} from './history.ts';
import {ampleMisses, type Backtest, backtestHorizon, earlierYears} from './predict.ts';

/** A backtest that is off by this share met changes that the method cannot follow. */
const largeError = 0.1;

interface Basis {
	history: History;
	end: Day;
	tried: Backtest;
	hasInterval: boolean;
	/** How many days after `end` the last forecast day is. */
	reach: number;
	/** The months with only some of the stops. */
	excerpts: Month[];
}

/** Why a forecast is only a rough one, the gravest reason first. */
export function weaknesses({history, end, tried, hasInterval, reach, excerpts}: Basis): string[] {
	const start = end - levelDays + 1;
	const partial = excerpts.filter(month => month >= monthOf(start));
	const known = range(start, end + 1).filter(day => history.count(day) >= 0).length;
	const [error, naiveError] = [100 * tried.error, 100 * tried.naiveError];
	return [
		partial.length > 0 &&
			t('Only some of the stops have data in {months}, which lowers the forecast.', {months: describeMonths(partial)}),
		!hasInterval && t('Too little data to try the method on earlier weeks, so there is no interval.'),
		isPandemic(end) && t('It starts in the pandemic years, whose restrictions the method cannot foresee.'),
		known < levelDays / 2 &&
			t('Only {known, number} of the last {all, number} days have data.', {known, all: levelDays}),
		hasInterval &&
			tried.error >= largeError &&
			t('Tried on the past year, the method was off by {error, percent}.', {error}),
		hasInterval &&
			error > naiveError &&
			t('Tried on the past year, the method did worse than repeating the week before.'),
		earlierYears(history, end).length === 0 && t('No earlier year has data at this date, so the season is not known.'),
		hasInterval &&
			tried.days < ampleMisses &&
			t('The method could be tried on only {days, number} days, so its interval is rough.', {days: tried.days}),
		hasInterval &&
			reach > backtestHorizon &&
			t('The method is tried up to {days, number} days ahead. Past that, its interval is extrapolated.', {
				days: backtestHorizon,
			}),
	].flatMap(reason => reason || []);
}

export function methodNote(history: History, origin: Day): string {
	const [years, end] = [earlierYears(history, origin).length, describeDay(origin)];
	return years > 0
		? t(
				"The recent week up to {end}, moved by holidays and by the season's shape in {years, plural, one {# earlier year} other {# earlier years}}.",
				{end, years},
			)
		: t('The recent week up to {end}, moved by holidays.', {end});
}

export function backtestNotes({forecasts, days, error, naiveError}: Backtest): string[] {
	if (!Number.isFinite(error)) return [];
	return [
		t(
			'Backtest: off by {error, percent}, against {naiveError, percent} for "same weekday last week" ({forecasts, plural, one {# earlier forecast} other {# earlier forecasts}}, {days, number} days).',
			{error: 100 * error, naiveError: 100 * naiveError, forecasts, days},
		),
	];
}

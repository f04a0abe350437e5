import {firstDayOf, lastDayOf, monthOf} from '../../model/calendar.ts';
import {dayTypes} from '../../model/day-types.ts';
import {dayparts} from '../../model/hours.ts';
import {languages, measures} from '../../model/network.ts';
import {type Span, spanOfMonth, unitOf} from '../../model/period.ts';
import {seasons} from '../../model/seasons.ts';
import {properNames} from '../../views/ridership/ridership-view.ts';
import {coveredMonths, coveredSpan} from '../library.ts';
import type {Screen} from '../screen.ts';
import {changed, filtered, following, type State, warned} from '../state.ts';

/** The first of each is the default, which is kept as no filter at all. */
const cycles = {
	days: dayTypes,
	measure: measures,
	season: ['all', ...seasons],
	daypart: ['all', ...dayparts],
	names: languages,
};

export function cycle(name: keyof typeof cycles, step = 1): (screen: Screen) => State {
	return ({state, scene, world}) => {
		const values: readonly string[] = cycles[name];
		const next = following(values, scene.filters[name] ?? values[0], step);
		const filters = {...scene.filters, [name]: next === values[0] ? undefined : next};
		if (name !== 'names') return filtered(state, filters);
		// Chosen stations change language with the rest; a name that the data no longer knows stays as it is.
		try {
			return changed(state, {
				marks: undefined,
				filters: {...filters, station: properNames(world.library.data.ridership(filters.network), filters).station},
			});
		} catch {
			return filtered(state, filters);
		}
	};
}

/** Whole months move by months, whatever their lengths. */
function shifted(span: Span, step: number): Span {
	if (unitOf(span) === 'day') {
		const days = (span.to - span.from + 1) * step;
		return {from: span.from + days, to: span.to + days};
	}
	const months = (monthOf(span.to) - monthOf(span.from) + 1) * step;
	return {from: firstDayOf(monthOf(span.from) + months), to: lastDayOf(monthOf(span.to) + months)};
}

export function stepPeriod({state, scene, world}: Screen, key: string): State {
	const {network, period} = scene.filters;
	const covered = coveredSpan(world.library, network);
	if (!covered) return state;
	const step = key === '[' ? -1 : 1;
	const months = coveredMonths(world.library, network);
	const next = period
		? shifted({from: period.from ?? covered.from, to: period.to ?? covered.to}, step)
		: spanOfMonth(months[step < 0 ? months.length - 1 : 0]);
	if (step < 0 ? next.to < covered.from : next.from > covered.to) {
		return warned(state, `There is no ${step < 0 ? 'earlier' : 'later'} data.`);
	}
	const {trend: _, calendar: __, ...bookmarks} = scene.bookmarks;
	return changed(state, {filters: {...scene.filters, period: next}, bookmarks});
}

export function clearFilters({state, scene}: Screen): State {
	const {network, names, correlate} = scene.filters;
	return changed(state, {filters: {network, names, correlate}, marks: undefined}, []);
}

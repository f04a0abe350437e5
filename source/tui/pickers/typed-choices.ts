import {describeMonth, describePeriod, monthInWords} from '../../language/dates.ts';
import {msg, say, t} from '../../language/messages.ts';
import {formatMonth, yearOfMonth} from '../../model/calendar.ts';
import {attempt, UsageError} from '../../model/errors.ts';
import {parseFilters} from '../../model/filter-flags.ts';
import {parseScenario} from '../../model/filter-values.ts';
import {describeHours, parseHours} from '../../model/hours.ts';
import {
	baselineNames,
	formatPeriod,
	latestNames,
	type Period,
	parseNamedPeriod,
	spanOfYear,
} from '../../model/period.ts';
import {resolvePeriod} from '../../views/periods.ts';
import {filterPhrases} from '../../views/run-view.ts';
import {coveredMonths} from '../library.ts';
import type {Screen} from '../screen.ts';

import type {Choice} from './search.ts';

/** What was typed, if it can be read, and then the ready choices that contain it. */
function withTyped(choices: Choice[], query: string, read: (text: string) => Choice): Choice[] {
	const text = query.trim();
	const found = choices.filter(({label, detail, names = []}) =>
		[label, detail, ...names].join(' ').toLowerCase().includes(text.toLowerCase()),
	);
	const typed = text === '' ? undefined : attempt(() => read(text));
	if (!typed || typed instanceof UsageError) return found;
	const isTyped = ({value}: Choice): boolean => value === typed.value;
	return [choices.find(isTyped) ?? typed, ...found.filter(choice => !isTyped(choice))];
}

/** The years and months that have data, latest first. */
function datesWithData({world, scene}: Screen): Choice[] {
	const months = coveredMonths(world.library, scene.filters.network).toReversed();
	const years = [...new Set(months.map(yearOfMonth))].map(year => ({
		value: String(year),
		label: describePeriod(spanOfYear(year)),
		detail: t('{count, plural, one {# month} other {# months}}', {
			count: months.filter(month => yearOfMonth(month) === year).length,
		}),
	}));
	return [
		...years,
		...months.map(month => ({
			value: formatMonth(month),
			label: describeMonth(month),
			names: [formatMonth(month), monthInWords(month)],
		})),
	];
}

function periodChoice(period: Period = {}): Choice {
	const value = formatPeriod(period);
	return {value: value === '..' ? '' : value, label: describePeriod(period)};
}

function dayTypeChoice(text: string): Choice {
	const {days = 'all'} = parseFilters({days: [text]});
	return {value: days, label: filterPhrases({days})[0] ?? t('All days'), isDayType: true};
}

/** The latest month and year are kept as their dates, so that `[` and `]` can step from them. */
export function periodChoices(screen: Screen, query: string): Choice[] {
	const {library} = screen.world;
	const {network, hours, daypart} = screen.scene.filters;
	const dated = (period: Period): Period | undefined =>
		period.named
			? library.remember(JSON.stringify([network, period, hours, daypart]), () =>
					resolvePeriod(library.data, {network, period, hours, daypart}),
				)
			: period;
	const latest = (named: Period['named'], label: string): Choice[] => {
		const period = dated({named});
		return period ? [{...periodChoice(period), label, detail: describePeriod(period)}] : [];
	};
	const choices = [
		{value: '', label: t('All dates')},
		...latest('latest', t('The latest whole month')),
		...latest('latest-year', t('The latest 12 months')),
		...datesWithData(screen),
	];
	return [
		...withTyped([], query, dayTypeChoice),
		...withTyped(choices, query, text => periodChoice(dated(parseNamedPeriod(text, latestNames)))),
	];
}

export function baselineChoices(screen: Screen, query: string): Choice[] {
	const choices = [
		{value: '', label: t('Choose for me')},
		{value: 'last-year', label: t('A year before##baseline')},
		{value: 'previous', label: t('The period before##baseline')},
		...datesWithData(screen),
	];
	return withTyped(choices, query, text => periodChoice(parseNamedPeriod(text, baselineNames)));
}

const usualHours = {
	'7-9': msg('morning rush##usual hours'),
	'11-14': msg('lunch##usual hours'),
	'18-20': msg('evening rush##usual hours'),
	'22-2': msg('late night##usual hours'),
};

export function hourChoices(_: Screen, query: string): Choice[] {
	const read = (text: string): Choice => {
		const hours = parseHours(text);
		return {value: `${hours.from}-${hours.to}`, label: describeHours(hours)};
	};
	const usual = Object.entries(usualHours).map(([text, detail]) => ({...read(text), detail: say(detail)}));
	return withTyped([{value: '', label: t('All hours'), detail: ''}, ...usual], query, read);
}

export function scenarioChoices(_: Screen, query: string): Choice[] {
	const read = (text: string): Choice => {
		const {target, percent} = parseScenario(text);
		const [days] = withTyped([], target, dayTypeChoice);
		const change = `${percent < 0 ? '' : '+'}${percent}%`;
		return {value: `${days?.value ?? target}=${change}`, label: `${days?.label ?? target} ${change}`};
	};
	const examples = ['weekend=+10%', 'workday=-10%', 'holiday=+20%'].map(read);
	return withTyped([{value: '', label: t('No what-if'), detail: ''}, ...examples], query, read);
}

import {spanInWords} from '../language/dates.ts';
import {msg, spoken, t, word, words} from '../language/messages.ts';
import {monthOf} from '../model/calendar.ts';
import {type Network, networks} from '../model/network.ts';
import type {Column, Panel} from '../model/panel.ts';
import type {Data} from '../store/data.ts';
import {countChecks} from './count-checks.ts';
import {spanOfMonths} from './insights/days.ts';
import {ownViews} from './own-views.ts';
import type {Finding} from './view.ts';

function findings(data: Data): Array<Finding & {check: string; network: Network}> {
	const ofCounts = Object.entries(countChecks).flatMap(([check, run]) =>
		networks.flatMap(({id, gates}) =>
			(gates ? run(data.ridership(id)) : []).map(found => ({check, network: id, ...found})),
		),
	);
	const own = [...ownViews].flatMap(([network, {checks = []}]) =>
		checks.flatMap(({name, run}) => run(data).map(found => ({check: name, network, ...found}))),
	);
	return [...ofCounts, ...own];
}

// biome-ignore format: one line reads better.
words('check', ['missing-months', 'missing-days', 'missing-stops', 'hours-against-days', 'hours-by-day-against-totals', 'months-against-totals', 'balance', 'station-list', 'coordinates', 'plausible-counters', 'departure-has-station', 'departure-has-time', 'departure-station-known', 'delay-not-negative', 'delay-under-two-hours', 'departures-fresh']);

const worstFirst = words('check status', ['fail', 'warning', 'pass']);

const columns: Column[] = [
	{
		key: 'status',
		label: msg('Status'),
		type: 'text',
		words: 'check status',
		definition: msg('A gap is a warning; a contradiction fails.'),
	},
	{key: 'check', label: msg('Check##its name'), type: 'text', words: 'check'},
	{key: 'network', label: msg('Network'), type: 'text', isDetail: true},
	{key: 'finding', label: msg('Finding'), type: 'text'},
	{key: 'affects', label: msg('Affects'), type: 'text', isDetail: true},
	{key: 'next_step', label: msg('Next step'), type: 'text', isDetail: true},
];

/** From the first month with data to the last, in any network. */
function datesChecked(data: Data): string {
	const days = networks.flatMap(({id, gates}) =>
		gates
			? data.ridership(id).grains.map(grain => data.ridership(id).at(grain, {}).days())
			: [ownViews.get(id)?.insteadOfCounts?.days(data) ?? []],
	);
	const months = days.flatMap(own => [...own.slice(0, 1), ...own.slice(-1)].map(monthOf)).sort((a, b) => a - b);
	return months.length > 0 ? spanInWords(spanOfMonths(months)) : '';
}

function headlineOf(rows: Array<{status: string; check: string}>, dates: string): string {
	if (rows.length === 0) return t('None of the checks applies to what is imported.');
	const worst = rows.filter(({status}) => status === rows[0].status);
	const [count, names] = [worst.length, [...new Set(worst.map(({check}) => word('check', check)))]];
	const subject = dates ? t('the data of {dates}', {dates}) : t('the imported data');
	if (rows[0].status === 'pass') return t('The checks found nothing wrong in {subject}.', {subject});
	return rows[0].status === 'fail'
		? t('The checks found {count, plural, one {# failure} other {# failures}} in {subject}: {names, list, 4}.', {
				count,
				subject,
				names,
			})
		: t(
				'The checks found no failure in {subject}, but {count, plural, one {# warning} other {# warnings}}: {names, list, 4}.',
				{count, subject, names},
			);
}

/** Every check's findings, worst first. */
export function checkPanel(data: Data): Panel {
	const rows = data
		.cached(`checks ${spoken().code}`, () => findings(data))
		.toSorted((a, b) => worstFirst.indexOf(a.status) - worstFirst.indexOf(b.status))
		.map(found => ({
			status: found.status,
			check: found.check,
			network: found.network,
			finding: found.finding,
			affects: found.status === 'pass' ? null : found.affects,
			next_step: found.status === 'pass' ? null : found.nextStep,
		}));
	const [failed, warned, passed] = worstFirst.map(status => rows.filter(row => row.status === status).length);
	const dates = data.cached(`checked dates ${spoken().code}`, () => datesChecked(data));
	const headline = headlineOf(rows, dates);
	return {
		view: 'check',
		title: t('Data checks'),
		headline,
		dates: dates || undefined,
		subtitle: t(
			'{failed, number} failed · {warned, plural, one {# warning} other {# warnings}} · {passed, number} passed',
			{failed, warned, passed},
		),
		filters: {},
		columns,
		rows,
		notes: rows.length === 0 ? [headline] : [],
		isSample: data.isSample,
	};
}

import {sum} from 'd3-array';
import type {Message} from '../../language/messages.ts';
import {msg, say, t, words} from '../../language/messages.ts';
import {describeHours, includesHour, rushHours} from '../../model/hours.ts';
import type {Column} from '../../model/panel.ts';
import type {Stop} from '../../model/place.ts';
import type {Ridership} from '../../query/ridership.ts';
import {measured, type Selection} from '../../query/selection.ts';
import type {Answer, NetworkFilters} from '../view.ts';
import {mixedDaysRemark} from './by-hour.ts';
import {datesOf} from './dates-covered.ts';
import {fewDaysMark, fewDaysRemarks, markFewDays} from './few-days.ts';
import {byKind, columnOfKind, kindName, overlapCaveats} from './groupings.ts';
import {lately, shareHeadline} from './leader.ts';
import {caveatOn, ridershipView} from './ridership-view.ts';
import type {Figures} from './totals.ts';
import {
	figureColumns,
	figuresOf,
	measureName,
	measureTitle,
	ranked,
	shareColumn,
	unitName,
	withShares,
} from './totals.ts';

const bands = words('rush band', ['morning', 'evening', 'other']);
type Band = (typeof bands)[number];

const [morning, evening] = [rushHours.morning, rushHours.evening].map(describeHours);
const bandsInWords = msg('The morning rush is {morning} and the evening rush {evening}.', {morning, evening});

function bandOf(hour: number): Band {
	if (includesHour(rushHours.morning, hour)) return 'morning';
	return includesHour(rushHours.evening, hour) ? 'evening' : 'other';
}

type BandRow = Figures & {band: Band; share: number | null};

function bandRows(selection: Selection, filters: NetworkFilters): BandRow[] {
	const rows = selection
		.totals({hour: bandOf})
		.sort((a, b) => bands.indexOf(a.hour) - bands.indexOf(b.hour))
		.map(total => ({band: total.hour, ...figuresOf(total, filters)}));
	return withShares(rows, row => measured(row, filters.measure));
}

function rushOf(rows: BandRow[]): {share: number; average: number} | undefined {
	if (!rows.some(row => row.share !== null)) return undefined;
	const rush = rows.filter(row => row.band !== 'other');
	return {share: 100 * sum(rush, row => row.share), average: sum(rush, row => row.daily_average)};
}

function overallHeadline(selection: Selection, filters: NetworkFilters, rows: BandRow[]): string {
	const [rush, unit, dates] = [rushOf(rows), unitName(filters), datesOf(selection)];
	if (!rush) return t('No {unit} were counted in {dates}.', {unit, dates});
	const latest = lately(selection, part => rushOf(bandRows(part, filters)));
	// Of chosen hours, the rush may well be all, and its share would be quoted as the day's.
	if (filters.hours || filters.daypart) {
		const values = {average: rush.average, unit, dates};
		return latest
			? t('The chosen rush hours had {average, number} {unit} a day in {dates}, and {recent, number} in {latest}.', {
					...values,
					recent: latest.average,
					latest: latest.dates,
				})
			: t('The chosen rush hours had {average, number} {unit} a day in {dates}.', values);
	}
	return latest
		? t('The rush hours had {share, percent} of the {unit} in {dates}, and {recent, percent} in {latest}.', {
				...rush,
				unit,
				dates,
				recent: latest.share,
				latest: latest.dates,
			})
		: t('The rush hours had {share, percent} of the {unit} in {dates}: {average, number} a day.', {
				...rush,
				unit,
				dates,
			});
}

function overall(selection: Selection, filters: NetworkFilters): Answer {
	const rows = bandRows(selection, filters);
	return {
		title: t('{measure} in the rush hours', {measure: measureTitle(filters)}),
		headline: overallHeadline(selection, filters, rows),
		columns: [
			{key: 'band', label: msg('Band##of hours'), type: 'text', words: 'rush band', definition: bandsInWords},
			...figureColumns(filters),
			shareColumn(msg("This band's part of the {measure} of all the bands.", {measure: measureName(filters)})),
		],
		rows,
		topBy: 'daily_average',
		chart: {kind: 'bars', label: 'band', value: 'daily_average', unit: t('a day')},
	};
}

type OwnRush = Figures & {name: string} & Record<`${'morning' | 'evening' | 'rush'}_share`, number | null>;

function rushOfEach(
	selection: Selection,
	group: (stop: Stop) => string | string[],
	filters: NetworkFilters,
): OwnRush[] {
	const inBand = new Map(
		selection
			.totals<string, null, Band>({group, hour: bandOf})
			.map(total => [`${total.hour} ${total.group}`, measured(total, filters.measure)]),
	);
	return selection.totals<string>({group}).map(total => {
		const whole = measured(total, filters.measure);
		const shareOf = (...wanted: Band[]): number | null =>
			whole > 0 ? sum(wanted, band => inBand.get(`${band} ${total.group}`)) / whole : null;
		return {
			name: total.group,
			...figuresOf(total, filters),
			morning_share: shareOf('morning'),
			evening_share: shareOf('evening'),
			rush_share: shareOf('morning', 'evening'),
		};
	});
}

function oneRowEach(
	kind: 'line' | 'station',
	ridership: Ridership,
	selection: Selection,
	filters: NetworkFilters,
): Answer {
	const group = byKind[kind](ridership, filters);
	const each = ranked(rushOfEach(selection, group, filters));
	const rows = markFewDays(each.map(row => ({...row, [kind]: row.name})));
	const [names, unit] = [{kind: kindName(kind), measure: measureName(filters)}, unitName(filters)];
	const share = (key: string, label: Message, hours: string[]): Column => ({
		...shareColumn(msg("The part of this {kind}'s {measure} in {hours, list}.", {...names, hours})),
		key,
		label,
	});
	const columns = [
		columnOfKind[kind],
		...figureColumns(filters),
		share('morning_share', msg('Morning##rush'), [morning]),
		share('evening_share', msg('Evening##rush'), [evening]),
		share('rush_share', msg('Rush##share'), [morning, evening]),
	];
	const headline = shareHeadline({
		selection,
		filters,
		kind,
		rows: each,
		rowsOf: part => rushOfEach(part, group, filters),
		shareOf: row => row.rush_share,
		inWords: share => msg('a rush-hour share of {share, percent} of {unit}', {share, unit}),
	});
	return {
		title: t("Each {kind}'s share of {measure} in the rush hours", names),
		headline: headline ?? t('No {unit} were counted in {dates}.', {unit, dates: datesOf(selection)}),
		columns,
		rows,
		chart: {
			kind: 'bars',
			label: kind,
			value: 'rush_share',
			colour: kind === 'line' ? 'line' : undefined,
			mark: fewDaysMark,
		},
		textRows: kind === 'station' ? 20 : undefined,
		...fewDaysRemarks(rows, columns, filters, {hasMarks: true}),
	};
}

export const rush = ridershipView({
	name: 'rush',
	question: 'when',
	summary: msg('The morning and evening rush against the rest of the day'),
	needs: ['hourly'],
	groupings: ['band', 'station', 'line'],
	answer(ridership, filters) {
		const {by, hours, daypart} = filters;
		const selection = ridership.hourly(filters);
		const answer =
			by === 'line' || by === 'station' ? oneRowEach(by, ridership, selection, filters) : overall(selection, filters);
		return {
			...answer,
			caveats: [
				...(hours || daypart ? [t('Shares are of the chosen hours, not of the whole day.')] : []),
				...caveatOn(ridership, 'hours'),
				...(by === 'line' ? overlapCaveats(selection) : []),
				...(answer.caveats ?? []),
				...mixedDaysRemark(selection),
			],
			legend: [say(bandsInWords), answer.legend].filter(Boolean).join(' '),
			selection,
		};
	},
});

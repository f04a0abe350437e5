import {greatest, group, least, sum} from 'd3-array';
import {monthInWords} from '../../language/dates.ts';
import {type Message, msg, t} from '../../language/messages.ts';
import {formatMonth, type Month, monthOf} from '../../model/calendar.ts';
import {type CategoryChoice, categoryGroups, categoryName, categoryNames} from '../../model/categories.ts';
import type {Column, Row} from '../../model/panel.ts';
import {spanOfMonth} from '../../model/period.ts';
import type {Ridership} from '../../query/ridership.ts';
import {type Counts, type Grouping, measured, type Selection} from '../../query/selection.ts';
import {arrange, arranged} from '../arrange.ts';
import type {Answer, NetworkFilters} from '../view.ts';
import {datesOf, latestMonthOf, leastShare, monthsOfFewStops, partialColumn} from './dates-covered.ts';
import {fewDaysMark, fewDaysRemarks, markFewDays} from './few-days.ts';
import {byKind, columnOfKind, kindName, overlapCaveats} from './groupings.ts';
import {counts, lately, leastForShare, shareHeadline} from './leader.ts';
import {chosenCategories} from './narrow.ts';
import {ridershipView} from './ridership-view.ts';
import {type Figures, figureColumns, figuresOf, measureName, ranked, shareColumn, unitName} from './totals.ts';

const categoryColumn: Column = {
	key: 'category',
	label: msg('Category'),
	type: 'text',
	words: 'category',
	narrows: 'category',
};

/** What each grouping is made from. */
interface Split {
	ridership: Ridership;
	/** Of all the categories together. */
	selection: Selection;
	filters: NetworkFilters;
	/** Those that get a row. */
	listed: CategoryChoice[];
	/** Whose share is the finding. */
	subject?: CategoryChoice;
}

type Part = Figures & {category: string; share: number | null};
type Key = string | number | null;

/** All the categories together at a station, on a line or in a month. */
interface Whole extends Figures {
	key: Key;
	partOf(choice: CategoryChoice): Part[];
}

const added = (all: Counts[]): Counts => ({
	days: greatest(all, own => own.days)?.days ?? 0,
	boardings: sum(all, own => own.boardings),
	alightings: sum(all, own => own.alightings),
});

function wholesOf({ridership, filters}: Split, selection: Selection, by: Grouping<Key, Key, null> = {}): Whole[] {
	const totals = ridership.categories.flatMap(category =>
		ridership
			.ofCategories([category])
			.at(selection.grain, selection.filters, selection.resolution)
			.totals(by)
			.map(total => Object.assign(total, {category})),
	);
	return [...group(totals, total => total.group ?? total.period)].map(([key, own]) => {
		const whole = added(own);
		const size = measured(whole, filters.measure);
		const partOf = ({name, members}: CategoryChoice): Part[] => {
			const parts = own.filter(({category}) => members.includes(category));
			const counted = added(parts);
			const share = size > 0 ? measured(counted, filters.measure) / size : null;
			return parts.length > 0 ? [Object.assign(figuresOf(counted, filters), {category: name, share})] : [];
		};
		return Object.assign(figuresOf(whole, filters), {key, partOf});
	});
}

const largestFirst = (parts: Part[]): Part[] => parts.sort((a, b) => Number(b.share) - Number(a.share));
const partsOf = (whole: Whole | undefined, listed: CategoryChoice[]): Part[] =>
	largestFirst(whole ? listed.flatMap(whole.partOf) : []);

function columnsOf(filters: NetworkFilters): Column[] {
	const definition = msg("This category's part of the {measure} of all the categories, shown or not.", {
		measure: measureName(filters),
	});
	return [categoryColumn, ...figureColumns(filters), shareColumn(definition)];
}

/** Fares are often published for a part of a network, so a sentence says for how much of it. */
const fieldOf = (selection: Selection): Message => counts.station(selection.totals({group: stop => stop.place}).length);

function shareSentence(split: Split, selection: Selection, subject: CategoryChoice): string {
	const shareIn = (part: Selection): {share: number} | undefined => {
		const [own] = partsOf(wholesOf(split, part)[0], [subject]);
		return {share: 100 * (own?.share ?? 0)};
	};
	const values = {
		category: categoryName(subject.name),
		...shareIn(selection),
		unit: unitName(split.filters),
		field: fieldOf(selection),
		dates: datesOf(selection),
	};
	const latest = lately(selection, shareIn);
	return latest
		? t(
				'In {dates}, {category} riders made {share, percent} of the {unit} at {field}; in {latest}, {recent, percent} at {some}.',
				{
					...values,
					latest: latest.dates,
					recent: latest.share,
					some: lately(selection, part => ({field: fieldOf(part)}))?.field ?? '',
				},
			)
		: t('In {dates}, {category} riders made {share, percent} of the {unit} at {field}.', values);
}

/** A share of months with different stops describes none of them, so the latest whole month's is given too. */
function monthApart(selection: Selection): Selection | undefined {
	const {size} = monthsOfFewStops(selection);
	if (size === 0 || size === selection.months().length) return undefined;
	return selection.within(spanOfMonth(latestMonthOf(selection) as Month));
}

function overallHeadline(split: Split, whole: Whole, subject: CategoryChoice, month?: Selection): string {
	const {selection} = split;
	if (!month) return shareSentence(split, selection, subject);
	const latest = shareSentence(split, month, subject);
	const values = {dates: datesOf(selection), share: 100 * (whole.partOf(subject)[0]?.share ?? 0)};
	return `${latest} ${t('Over {dates}, with far fewer stations in some months, it was {share, percent}.', values)}`;
}

function overall(split: Split, [whole]: Whole[]): Answer {
	const {filters, listed, subject} = split;
	const each = [...new Set(listed.flatMap(({members}) => members))].map(name => ({name, members: [name]}));
	const month = monthApart(split.selection);
	const latest = month && partsOf(wholesOf(split, month)[0], each);
	const rows = markFewDays(partsOf(whole, each)).map(row =>
		latest ? {...row, latest_share: latest.find(({category}) => category === row.category)?.share ?? null} : row,
	);
	const columns = columnsOf(filters);
	if (month) columns.push({key: 'latest_share', label: msg('In {dates}', {dates: datesOf(month)}), type: 'share'});
	return {
		title: t('Share of {measure} by category', {measure: measureName(filters)}),
		headline: subject && overallHeadline(split, whole, subject, month),
		columns,
		rows,
		chart: {kind: 'bars', label: 'category', value: 'share', mark: fewDaysMark},
		...fewDaysRemarks(rows, columns, filters, {hasMarks: true}),
	};
}

const inText = 20;
/** More categories than this leave no room for their names above a heatmap. */
const mostAcross = 4;

type Named = Whole & {name: string};

/** Stations come busiest first, where the one with the largest share is seldom in sight, so the first row leads up to it. */
function fromBusiest(leader: string, wholes: Named[], subject: CategoryChoice, filters: NetworkFilters): string {
	const [own, ...others] = wholes.map(whole => whole.partOf(subject)[0]?.share ?? 0);
	if (others.every(share => share <= own)) return leader;
	return t('At {name}, the busiest, {category} riders made {share, percent} of the {unit}. By that share, {leader}', {
		name: wholes[0].name,
		category: categoryName(subject.name),
		share: 100 * own,
		unit: unitName(filters),
		leader,
	});
}

/** The headline passes over tiny stations, but a table that is sorted by share does not. */
function tinyCaveats(wholes: Named[], shown: Row[], filters: NetworkFilters): string[] {
	const names = wholes
		.filter(({name, daily_average}) => daily_average < leastForShare && shown.some(row => row.station === name))
		.map(({name}) => name);
	const values = {names, least: leastForShare, unit: unitName(filters)};
	return names.length > 0
		? [t('With under {least, number} {unit} a day, a share says little: {names, list, 3}.', values)]
		: [];
}

function ofEach(split: Split, kind: 'station' | 'line'): Answer {
	const {ridership, selection, filters, listed} = split;
	const by = {group: byKind[kind](ridership, filters)};
	const rowsOf = (part: Selection): Named[] =>
		ranked(wholesOf(split, part, by).map(whole => Object.assign(whole, {name: String(whole.key)})));
	const wholes = rowsOf(selection);
	// Without an order or a condition of the user's, --top counts stations, each with all its categories.
	const isWhole = !filters.sort && !filters.where;
	const lines = wholes.map(whole =>
		partsOf(whole, listed).map(part =>
			Object.assign(part, {[kind]: whole.name, label: `${whole.name} · ${categoryName(part.category)}`}),
		),
	);
	// Of two categories one is nearly always the larger, and a heatmap's table would show only that one.
	const isHeatmap = isWhole && listed.length > 2 && listed.length <= mostAcross;
	const columns = [columnOfKind[kind], ...columnsOf(filters)];
	const inSight = isWhole ? [] : arrange(lines.flat(), columns, filters).slice(0, filters.top ?? inText);
	// The headline is of the category that the user's own order puts first.
	const subject = (!filters.category && listed.find(({name}) => name === inSight[0]?.category)) || split.subject;
	const leader =
		subject &&
		shareHeadline({
			selection,
			filters,
			kind,
			rows: wholes,
			rowsOf,
			shareOf: whole => whole.partOf(subject)[0]?.share ?? null,
			inWords: share =>
				msg('{share, percent} of its {unit} from {category} riders', {
					share,
					unit: unitName(filters),
					category: categoryName(subject.name),
				}),
		});
	const isBySize = leader && subject && kind === 'station' && isWhole;
	const headline = isBySize ? fromBusiest(leader, wholes, subject, filters) : leader;
	const answer: Answer = {
		title: t("Each {kind}'s {measure} by category", {kind: kindName(kind), measure: measureName(filters)}),
		headline,
		columns,
		rows: lines.flat(),
		chart: isHeatmap
			? {kind: 'heatmap', row: kind, cells: {column: 'category', value: 'share'}, scale: 'absolute'}
			: {
					kind: 'bars',
					label: listed.length > 1 ? 'label' : kind,
					value: 'share',
					colour: kind === 'line' ? 'line' : undefined,
				},
		textRows: sum(lines.slice(0, isHeatmap ? inText : Math.ceil(inText / listed.length)), line => line.length),
		caveats: kind === 'line' ? overlapCaveats(selection) : tinyCaveats(wholes, inSight, filters),
		notes:
			headline === leader
				? []
				: [t('The busiest stations come first. To rank them by share, choose a --category and add --sort share.')],
	};
	const cut = isWhole ? {...answer, rows: lines.slice(0, filters.top).flat()} : arranged(answer, filters);
	return {...cut, isArranged: true};
}

function byMonth(split: Split): Answer {
	const {selection, filters, listed, subject} = split;
	const excerpts = monthsOfFewStops(selection);
	const wholes = wholesOf(split, selection, {period: monthOf}).sort((a, b) => Number(a.key) - Number(b.key));
	const rows = wholes.flatMap(whole => {
		const own = {
			period: formatMonth(whole.key as Month),
			partial: excerpts.has(whole.key as Month) ? 'few stops' : null,
		};
		return partsOf(whole, listed).map(part => Object.assign(part, own));
	});
	const headline = (own: CategoryChoice): string => {
		const month = latestMonthOf(selection) as Month;
		const latest = shareSentence(split, selection.within(spanOfMonth(month)), own);
		// Months of other stops would differ for that reason alone.
		const stops = selection.stopsByMonth();
		const ratioOf = (other: Month): number => Number(stops.get(other)) / Number(stops.get(month));
		const alike = wholes.filter(({key}) => Math.abs(Math.log(ratioOf(key as Month))) < -Math.log(leastShare.stops));
		const first = least(alike, ({key}) => key) as Whole;
		const share = 100 * (first.partOf(own)[0]?.share ?? 0);
		const since = t('In {month} it was {share, percent}.', {month: monthInWords(first.key as Month), share});
		return first.key === month ? latest : `${latest} ${since}`;
	};
	return {
		title: t('Share of {measure} by category and month', {measure: measureName(filters)}),
		headline: subject && headline(subject),
		columns: [
			{key: 'period', label: msg('Month'), type: 'period', narrows: 'period'},
			...columnsOf(filters),
			partialColumn,
		],
		rows,
		topBy: 'share',
		chart: {kind: 'line', x: 'period', step: 'month', series: [{value: 'share'}], split: 'category', mark: 'partial'},
	};
}

/** The chosen ones; else the network's first group; else the largest, or of two the smaller, which implies the other. */
function subjectOf({ridership, listed}: Split, chosen: CategoryChoice[], whole: Whole): CategoryChoice | undefined {
	if (chosen.length > 0)
		return {name: categoryNames(chosen.map(({name}) => name)), members: chosen.flatMap(({members}) => members)};
	const parts = partsOf(whole, listed);
	const {category} = parts[parts.length === 2 ? 1 : 0];
	return categoryGroups(ridership.network, ridership.categories)[0] ?? {name: category, members: [category]};
}

export const categories = ridershipView({
	name: 'categories',
	question: 'size',
	summary: msg('Ridership by fare or kind of rider'),
	needs: ['daily', 'hourly'],
	requires: ['categories'],
	groupings: ['category', 'station', 'line', 'month'],
	answer(narrowed, filters) {
		const {by} = filters;
		const all = narrowed.categories;
		const ridership = narrowed.ofCategories(all);
		const selection = ridership.select(filters);
		const chosen = chosenCategories(ridership, filters);
		const listed = chosen.length > 0 ? chosen : all.map(name => ({name, members: [name]}));
		const split: Split = {ridership, selection, filters, listed};
		const wholes = wholesOf(split, selection);
		split.subject = wholes[0] && subjectOf(split, chosen, wholes[0]);
		const answer =
			by === 'station' || by === 'line' ? ofEach(split, by) : by === 'month' ? byMonth(split) : overall(split, wholes);
		return {...answer, selection, from: ridership};
	},
});

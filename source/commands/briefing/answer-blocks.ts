// Asks each block of a recipe of the data, under the briefing's filters.
import {t} from '../../language/messages.ts';
import {dayAt, firstDayOf, type Month, monthOf} from '../../model/calendar.ts';
import {Failure, UnknownName, UsageError} from '../../model/errors.ts';
import type {FilterName, Filters} from '../../model/filters.ts';
import {type Network, networkName, networkOf, networks} from '../../model/network.ts';
import type {Panel} from '../../model/panel.ts';
import {type Period, spanOfMonth} from '../../model/period.ts';
import type {Exhibit, Omission} from '../../render/page.ts';
import type {Data} from '../../store/data.ts';
import {changeOf, closed, recoveryBaseline} from '../../views/comparing/baselines.ts';
import {noBaseline} from '../../views/comparing/telling.ts';
import {resolvePeriod} from '../../views/periods.ts';
import {fileFor, type Need} from '../../views/ridership/lacking.ts';
import {needOfGrouping} from '../../views/ridership/ridership-view.ts';
import {accepts, filterPhrases} from '../../views/run-view.ts';
import type {NetworkFilters, View} from '../../views/view.ts';
import {answer, type Request, settings, takes} from '../report-request.ts';
import {fileForDates, leftOut, periodInWords, subjectOf} from './gaps.ts';
import {withExtremes} from './headings.ts';
import {type Block, lineOfMistake, mistakeAt, type Recipe} from './recipe.ts';
import {faultOfComparison, faultOfHours, monthOfHours} from './soundness.ts';

/** The filters of `brief` itself. */
export type Given = Omit<Request, 'views'>;
export type Answered = Exhibit | Omission;

function periodOf({months, since, request}: Block, data: Data, filters: Filters): Period | undefined {
	const {network, period} = filters;
	if (!months && !since) return period;
	const hours = request.views.every(view => view.keepsWholeDays) ? undefined : filters.hours;
	const latest = (own?: Period): Period | undefined =>
		resolvePeriod(data, {...filters, hours, network: network ?? '', period: own});
	const to = latest(period)?.to ?? latest({named: 'latest'})?.to;
	if (to === undefined) return period;
	const from = months ? firstDayOf(monthOf(to) - months + 1) : (dayAt(since ?? 0, 1, 1) as number);
	// A briefing on a longer period keeps all of it.
	return {from: Math.min(from, latest(period)?.from ?? from), to};
}

/** The year that the summary's index has, if `--compare` has no data and that year is earlier and shares a season with the rest. */
function baselineOf(data: Data, filters: NetworkFilters): Period | undefined {
	const {network, compare} = filters;
	if (!compare || compare.named || !data.hasNetwork(network) || !networkOf(network).gates) return undefined;
	const ridership = data.ridership(network);
	if (ridership.select({period: compare}).months().length > 0) return undefined;
	const year = recoveryBaseline(ridership, {network});
	if (year.to >= (resolvePeriod(data, filters)?.from ?? 0)) return undefined;
	const since = closed(ridership, {network}, {from: year.to + 1});
	return changeOf(ridership, {network, compare: year}, since)?.days.isSameSeason ? year : undefined;
}

/** A filter that selects data goes to every block. One that only shapes a view goes to those that take it. */
function inherited(views: View[], given: Filters): Filters {
	const isPassed = (name: FilterName): boolean =>
		![...settings, 'names', 'areas'].includes(name) || views.some(view => takes(view, name, given));
	return Object.fromEntries(Object.entries(given).filter(([name]) => isPassed(name as FilterName)));
}

/** The last month of the briefing, for a block that takes its dates from it. */
function monthOfBriefing({request}: Block, {filters}: Given, data: Data, network?: Network): Month | undefined {
	if (request.filters.period || !network || !data.hasNetwork(network) || !networkOf(network).gates) return undefined;
	const to = resolvePeriod(data, {period: {named: 'latest'}, ...filters, by: undefined, network})?.to;
	return to === undefined ? undefined : monthOf(to);
}

/** Hours are often published later than days, or for other months. */
function datesOfHours(block: Block, given: Given, data: Data, {network, period}: Filters): Filters {
	const {views, filters: own} = block.request;
	const isOfHours = views.every(view => view.needsHours) || own.hours || own.daypart || own.by === 'hour';
	if (!network || !isOfHours || period?.named !== 'latest' || views.some(view => view.hasOwnDates)) return {};
	const wanted = monthOfBriefing(block, given, data, network);
	const month = wanted === undefined ? undefined : monthOfHours(data.ridership(network), wanted);
	return month === undefined ? {} : {period: spanOfMonth(month)};
}

function requestOf(block: Block, given: Given, data: Data, usual: Network | undefined): Request {
	const {views, filters: own, baselines} = block.request;
	const isServed = usual !== undefined && views.every(view => view.serves(networkOf(usual)));
	const filters: Filters = {
		...(isServed && {network: usual}),
		...(views.every(view => accepts(view, 'period')) && {period: {named: 'latest'}}),
		...inherited(views, given.filters),
		...own,
	};
	Object.assign(filters, datesOfHours(block, given, data, filters));
	const request = {views, filters, baselines: baselines.length > 0 ? baselines : given.baselines};
	if (!block.months && !block.since && !block.isBaselineLoose) return request;
	const network = filters.network ?? answer(data, request)[0].panel.filters.network ?? '';
	const period = periodOf(block, data, {...filters, network});
	const loose = block.isBaselineLoose && (given.baselines[0] ?? baselineOf(data, {...filters, network}));
	return {
		views,
		filters: {...filters, ...(period && {period}), ...(loose && {compare: loose})},
		baselines: loose ? [loose] : request.baselines,
	};
}

/** A map of change keeps its stations though none has a change. */
const hasAnswer = ({rows, filters}: Panel): boolean =>
	rows.some(row => filters.colour !== 'change' || row.change_pct !== null);

/** Where the files end before the period or skip it, the file that would fill it. */
function whyEmpty(data: Data, {views: [view]}: Request, {filters, headline, lacks}: Panel): string {
	const {network = '', period, by, days, hours, daypart} = filters;
	if (lacks === 'file') return headline;
	if (lacks === 'order') return `${headline} ${fileFor(network, 'order')}`;
	if (filters.compare && networkOf(network).gates && !view.hasOwnDates && !filters.where)
		return `${headline} ${fileForDates(data, network, by === 'hour' ? 'hourly' : 'daily', filters.compare.named === 'last-year' ? 'earlier' : 'those')}`;
	if (!period || !networkOf(network).gates || lacks !== 'match') return headline;
	const isOfHours = view.needsHours || hours || daypart;
	const need: Need =
		view.name === 'categories'
			? 'categories'
			: !isOfHours
				? 'daily'
				: needOfGrouping(by) === 'daily' || view.name === 'weekday' || days
					? 'hoursByDay'
					: 'hourly';
	const ridership = data.ridership(network);
	const selection =
		need === 'hoursByDay' ? ridership.at('day-hour', {period}) : ridership[isOfHours ? 'hourly' : 'daily']({period});
	if (need !== 'categories' && selection.months().length > 0) return t('No rows match these filters.');
	return `${t('The files do not have it for {dates}.', {dates: periodInWords(period)})} ${fileForDates(data, network, need, 'those')}`;
}

/** The briefing's filters that a block does not take, as a reader knows them. */
function whyRefused({request: {views}}: Block, {filters}: Given): string | undefined {
	const refused = Object.entries(filters).filter(([name]) => views.some(view => !accepts(view, name as FilterName)));
	const scope = filterPhrases(Object.fromEntries(refused));
	return scope.length > 0 ? t('It cannot be narrowed to {scope, list}.', {scope}) : undefined;
}

function chosenPanels({panels, request}: Block, exhibits: Exhibit[]): Exhibit[] {
	if (!panels) return exhibits;
	const isNamed = ({view}: Panel): boolean =>
		panels.some(name => view === name || request.views.some(own => view === `${own.name}-${name}`));
	const chosen = exhibits.filter(({panel}) => isNamed(panel));
	// A view that cannot answer at all gives one empty panel, which says why.
	return chosen.length === 0 && exhibits[0].panel.rows.length === 0 ? [exhibits[0]] : chosen;
}

function withoutPanels(data: Data, {panels = []}: Block, exhibits: Exhibit[]): Omission {
	const [{lacks, filters}] = exhibits.map(({panel}) => panel);
	const whyNoMovers =
		lacks === 'baseline'
			? `${noBaseline()} ${fileForDates(data, filters.network ?? '', 'daily', 'earlier')}`
			: t('These filters leave too few stations to compare.');
	if (panels.every(name => /^(summary-)?(rising|falling)$/.test(name)))
		return leftOut(t('Rising and falling stations'), whyNoMovers);
	const own = exhibits.map(({panel}) => panel.view);
	return leftOut(panels.join(', '), t('For this data, the report has only the panels {panels, list}.', {panels: own}));
}

function dressed({panel, command}: Exhibit, {look, heading}: Block): Exhibit {
	return {
		// Each figure has a panel of its own, though two may show the same.
		panel: heading === 'extremes' ? withExtremes({...panel}) : {...panel},
		heading: heading === 'title' ? panel.title : undefined,
		command,
		look,
	};
}

export class Blocks {
	/** The first answer's, so that a briefing does not wander to another network for a view that its own lacks. */
	#network?: Network;
	/** Why blocks turned the briefing's filters down. If none took them, that is a mistake on the command line. */
	readonly refusals: UsageError[] = [];
	readonly #answers = new Map<string, Exhibit[]>();

	constructor(
		readonly data: Data,
		readonly recipe: Recipe,
		readonly given: Given,
	) {}

	/** Blocks that show different panels of one report share its answer. */
	#answer(request: Request): Exhibit[] {
		const keyOf = (filters: Filters): string =>
			JSON.stringify([request.views.map(({name}) => name), request.baselines, Object.entries(filters).sort()]);
		const exhibits = this.#answers.get(keyOf(request.filters)) ?? answer(this.data, request);
		const {network} = exhibits[0].panel.filters;
		for (const filters of [request.filters, {...request.filters, network}]) this.#answers.set(keyOf(filters), exhibits);
		return exhibits;
	}

	/** A site finds hours by itself, in the nearest month, which may be a later one or an excerpt. */
	#withSoundHours(block: Block, request: Request, exhibit: Exhibit): Exhibit {
		const {data} = this;
		const {view, filters} = exhibit.panel;
		const wanted = view === 'site-hours' ? monthOfBriefing(block, this.given, data, filters.network) : undefined;
		if (wanted === undefined || !faultOfHours(data, exhibit.panel, wanted)) return exhibit;
		const month = monthOfHours(data.ridership(filters.network ?? ''), wanted);
		if (month === undefined) return exhibit;
		const again = this.#answer({...request, filters: {...request.filters, period: spanOfMonth(month)}});
		return again.find(({panel}) => panel.view === view) ?? exhibit;
	}

	/** Why an answer is not fit to print. */
	#faultOf(block: Block, {views}: Request, panel: Panel): string | undefined {
		const {data, given} = this;
		const {network = '', compare} = panel.filters;
		if (views.some(view => view.hasOwnDates || view.missing(data, network))) return undefined;
		const isDated = panel.rows.length > 0 || panel.lacks === 'hours';
		const month = isDated ? monthOfBriefing(block, given, data, network) : undefined;
		return (
			faultOfComparison(data, {...panel.filters, network}, !!(compare?.named || block.isBaselineLoose)) ??
			(month === undefined ? undefined : faultOfHours(data, panel, month))
		);
	}

	/** Where `--hours` narrows no block, and only adds to a site's whole days, a view of whole days belongs beside them. */
	#givenTo({request}: Block): Given {
		const {hours, ...filters} = this.given.filters;
		const takers = this.recipe.blocks.flatMap(block => block.request.views).filter(view => accepts(view, 'hours'));
		const isAdded = takers.length > 0 && takers.every(view => view.keepsWholeDays);
		return isAdded && !request.views.some(view => takers.includes(view)) ? {...this.given, filters} : this.given;
	}

	#ask(block: Block): Answered[] {
		const {data} = this;
		const request = requestOf(block, this.#givenTo(block), data, this.#network);
		const {network} = request.filters;
		if (network && data.hasNetwork(network) && !request.views.every(view => view.serves(networkOf(network))))
			return [leftOut(subjectOf(request.views), t('It is not a view of {network}.', {network: networkName(network)}))];
		const all = this.#answer(request);
		if (!block.request.filters.network) this.#network ??= all[0].panel.filters.network;
		const chosen = chosenPanels(block, all);
		if (chosen.length === 0) return [withoutPanels(data, block, all)];
		// That nothing was unusual is an answer, and no gap.
		if (chosen[0].panel.lacks === 'anomaly') return [dressed(chosen[0], block)];
		return chosen.map(own => {
			const exhibit = this.#withSoundHours(block, request, own);
			const {panel} = exhibit;
			const fault = this.#faultOf(block, request, panel);
			if (!fault && hasAnswer(panel)) return dressed(exhibit, block);
			// A view that has no data at all is titled with its line of the help.
			const subject = panel.lacks === 'file' ? subjectOf(request.views.filter(({name}) => name === panel.view)) : '';
			return leftOut(subject || panel.title, fault ?? whyEmpty(data, request, panel));
		});
	}

	/** What goes wrong with the block itself, without those of the briefing's filters that it can do without. */
	#ownMistake(block: Block): UsageError | undefined {
		const {network, station, near} = this.given.filters;
		const needsPlace = block.request.views.some(view => accepts(view, 'near'));
		const kept = Object.entries({network, ...(needsPlace && {station, near})}).filter(([, value]) => value);
		try {
			this.#answer(requestOf(block, {filters: Object.fromEntries(kept), baselines: []}, this.data, this.#network));
			return undefined;
		} catch (error) {
			if (!(error instanceof Failure)) throw error;
			return error instanceof UsageError ? error : undefined;
		}
	}

	/** `report` calls it a mistake to ask for areas, lines or hours that no file has brought. Here it is a gap. */
	#isLack(error: UsageError, {request: {filters}}: Block): boolean {
		const first = networks.find(({id, gates}) => gates && this.data.hasNetwork(id))?.id;
		const network = filters.network ?? this.given.filters.network ?? this.#network ?? first;
		if (!network || !this.data.hasNetwork(network) || !networkOf(network).gates) return false;
		const asksForAreas = [filters.by, filters.split].includes('area');
		return 'need' in error || (asksForAreas && this.data.ridership(network).stations.areaSets.length === 0);
	}

	/** What the data cannot answer is left out. A mistake, in the recipe or in a name, stops the briefing. */
	answer(block: Block): Answered[] {
		try {
			return this.#ask(block);
		} catch (error) {
			if (!(error instanceof Failure)) throw error;
			const subject = subjectOf(block.request.views);
			const isLack = !(error instanceof UsageError) || this.#isLack(error, block);
			// Only a name's message adds to the next step: the others say that a flag cannot be answered.
			const reason = [error instanceof UnknownName || !error.nextStep ? error.message : '', error.nextStep ?? ''];
			if (isLack) return [leftOut(subject, ...reason)];
			const own = this.#ownMistake(block);
			const isOfPlace =
				!!own && block.request.views.some(view => accepts(view, 'near')) && !block.request.filters.station;
			if (error instanceof UnknownName && (!own || isOfPlace)) throw error;
			if (own) throw mistakeAt(this.recipe.name, lineOfMistake(block.node, own), own);
			this.refusals.push(error);
			return [leftOut(subject, whyRefused(block, this.#givenTo(block)) ?? error.message)];
		}
	}
}

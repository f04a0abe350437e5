// Asks each block of a recipe of the data, under the briefing's filters.
import {describePeriod} from '../../language/dates.ts';
import {say, t} from '../../language/messages.ts';
import {dayAt, firstDayOf, monthOf} from '../../model/calendar.ts';
import {Failure, UnknownName, UsageError} from '../../model/errors.ts';
import type {FilterName, Filters} from '../../model/filters.ts';
import {type Network, networkName, networkOf} from '../../model/network.ts';
import type {Panel} from '../../model/panel.ts';
import type {Period} from '../../model/period.ts';
import type {Exhibit, Omission} from '../../render/page.ts';
import type {Data} from '../../store/data.ts';
import {resolvePeriod} from '../../views/periods.ts';
import {fileFor, type Need} from '../../views/ridership/lacking.ts';
import {accepts} from '../../views/run-view.ts';
import type {View} from '../../views/view.ts';
import {answer, type Request, settings, takes} from '../report-request.ts';
import {withExtremes} from './headings.ts';
import {type Block, lineOfMistake, mistakeAt, type Recipe} from './recipe.ts';

/** The filters of `brief` itself. */
export type Given = Omit<Request, 'views'>;
export type Answered = Exhibit | Omission;

function leftOut(subject: string, reason: string): Omission {
	return {leftOut: t('Left out: {subject}. {reason}', {subject, reason})};
}

const subjectOf = ({views}: Request): string => views.map(({summary}) => say(summary).split(';')[0]).join(', ');

function periodOf({months, since}: Block, data: Data, filters: Filters): Period | undefined {
	const {network, period} = filters;
	if (!months && !since) return period;
	const latest = (own?: Period): Period | undefined =>
		resolvePeriod(data, {...filters, network: network ?? '', period: own});
	const to = latest(period)?.to ?? latest({named: 'latest'})?.to;
	if (to === undefined) return period;
	const from = months ? firstDayOf(monthOf(to) - months + 1) : (dayAt(since ?? 0, 1, 1) as number);
	// A briefing on a longer period keeps all of it.
	return {from: Math.min(from, latest(period)?.from ?? from), to};
}

/** A filter that selects data goes to every block. One that only shapes a view goes to those that take it. */
function inherited(views: View[], given: Filters): Filters {
	const isPassed = (name: FilterName): boolean =>
		![...settings, 'names', 'areas'].includes(name) || views.some(view => takes(view, name, given));
	return Object.fromEntries(Object.entries(given).filter(([name]) => isPassed(name as FilterName)));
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
	if (!own.period && (block.months || block.since)) {
		const network = filters.network ?? answer(data, {views, filters, baselines})[0].panel.filters.network;
		filters.period = periodOf(block, data, {...filters, network});
	}
	return {views, filters, baselines: baselines.length > 0 ? baselines : given.baselines};
}

/** Where the files end before the period or skip it, the file that would fill it. */
function whyEmpty(data: Data, {views: [view]}: Request, {filters, headline}: Panel): string {
	const {network = '', period, by, days, hours, daypart} = filters;
	if (!period || !networkOf(network).gates || !headline.startsWith(t('No rows match these filters.'))) return headline;
	const isOfHours = view.needsHours || hours || daypart;
	const need: Need =
		view.name === 'categories'
			? 'categories'
			: !isOfHours
				? 'daily'
				: by === 'weekday' || days
					? 'hoursByDay'
					: 'hourly';
	const ridership = data.ridership(network);
	const selection =
		need === 'hoursByDay' ? ridership.at('day-hour', {period}) : ridership[isOfHours ? 'hourly' : 'daily']({period});
	if (need !== 'categories' && selection.months().length > 0) return t('No rows match these filters.');
	return `${t('The files do not have it for {dates}.', {dates: describePeriod(period)})} ${fileFor(network, need)}`;
}

function chosenPanels({panels, request}: Block, exhibits: Exhibit[]): Exhibit[] {
	if (!panels) return exhibits;
	const isNamed = ({view}: Panel): boolean =>
		panels.some(name => view === name || request.views.some(own => view === `${own.name}-${name}`));
	const chosen = exhibits.filter(({panel}) => isNamed(panel));
	// A view that cannot answer at all gives one empty panel, which says why.
	return chosen.length === 0 && exhibits[0].panel.rows.length === 0 ? [exhibits[0]] : chosen;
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

	#ask(block: Block): Answered[] {
		const {data} = this;
		const request = requestOf(block, this.given, data, this.#network);
		const {network} = request.filters;
		if (network && data.hasNetwork(network) && !request.views.every(view => view.serves(networkOf(network))))
			return [leftOut(subjectOf(request), t('It is not a view of {network}.', {network: networkName(network)}))];
		const all = this.#answer(request);
		if (!block.request.filters.network) this.#network ??= all[0].panel.filters.network;
		const chosen = chosenPanels(block, all);
		if (chosen.length === 0) {
			const reason = t('For this data, the report has only the panels {panels, list}.', {
				panels: all.map(({panel}) => panel.view),
			});
			return [leftOut(`${block.panels?.join(', ')}`, reason)];
		}
		return chosen.map(exhibit =>
			exhibit.panel.rows.length > 0
				? dressed(exhibit, block)
				: leftOut(exhibit.panel.title.split(';')[0], whyEmpty(data, request, exhibit.panel)),
		);
	}

	/** Whether the block is sound without the briefing's filters, which it then merely cannot honour. */
	#standsAlone(block: Block): boolean {
		const {network, period, station, near} = this.given.filters;
		const kept = Object.entries({
			network,
			period,
			...(block.request.views.some(view => accepts(view, 'near')) && {station, near}),
		});
		const filters = Object.fromEntries(kept.filter(([, value]) => value !== undefined));
		const attempts = [filters, network ? {network} : {}];
		return attempts.some(own => {
			try {
				return !!this.#answer(requestOf(block, {filters: own, baselines: []}, this.data, this.#network));
			} catch (error) {
				if (error instanceof Failure) return !(error instanceof UsageError);
				throw error;
			}
		});
	}

	/** What the data cannot answer is left out. A mistake, in the recipe or in a name, stops the briefing. */
	answer(block: Block): Answered[] {
		try {
			return this.#ask(block);
		} catch (error) {
			if (!(error instanceof Failure)) throw error;
			const subject = subjectOf(block.request);
			if (!(error instanceof UsageError)) return [leftOut(subject, error.nextStep ?? error.message)];
			if (!this.#standsAlone(block)) throw mistakeAt(this.recipe.name, lineOfMistake(block.node, error), error);
			if (error instanceof UnknownName || this.#network === undefined) throw error;
			return [leftOut(subject, error.message)];
		}
	}
}

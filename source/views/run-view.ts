import {describePeriod, weekdayName} from '../language/dates.ts';
import type {Message} from '../language/messages.ts';
import {listed, msg, say, t, word} from '../language/messages.ts';
import {categoryNames} from '../model/categories.ts';
import {Failure, UnknownName, UsageError} from '../model/errors.ts';
import {formatFilters} from '../model/filter-flags.ts';
import {knownNetwork, parseChoice} from '../model/filter-values.ts';
import type {FilterName, Filters} from '../model/filters.ts';
import {type DayType, singleDays} from '../model/holidays.ts';
import {describeHours} from '../model/hours.ts';
import {type Network, networkName, networkOf, networks} from '../model/network.ts';
import type {Panel} from '../model/panel.ts';
import type {Data} from '../store/data.ts';
import {arranged} from './arrange.ts';
import {ownViews} from './own-views.ts';
import {resolvePeriod} from './periods.ts';
import type {Answer, NetworkFilters, View} from './view.ts';

const dayPhrases: Record<string, Message> = {
	weekday: msg('weekdays'),
	weekend: msg('weekends'),
	workday: msg('workdays'),
	holiday: msg('holidays'),
};

function describeDays(days: DayType): string {
	const index = (singleDays as readonly string[]).indexOf(days);
	return index < 0 ? say(dayPhrases[days]) : t('{weekday} only', {weekday: weekdayName(index)});
}

/** `dates`, those that have data, stand in for the period. */
export function filterPhrases(filters: Filters, dates?: string): string[] {
	const {network, line, route, area, station, category, period, days, hours, season, daypart} = filters;
	return [
		network && networkName(network),
		line && listed(line, 4),
		route && t('route {routes, list, 4}', {routes: route}),
		area && listed(area, 4),
		station && listed(station, 4),
		category && t('{categories} riders only', {categories: categoryNames(category)}),
		dates || (period && describePeriod(period)),
		season && word('season', season),
		days && days !== 'all' && describeDays(days),
		daypart && word('daypart', daypart),
		hours && describeHours(hours),
	].flatMap(phrase => phrase || []);
}

/** What a panel covers, in words: its network, then "2호선 · 2019 · workdays". */
export const describeFilters = (filters: Filters): string => filterPhrases(filters).join(' · ');

const networksOf = (view: View): Network[] => networks.filter(view.serves).map(({id}) => id);

/** Whether a view honours a filter. */
export function accepts(view: View, name: FilterName): boolean {
	return (
		['network', 'where', 'sort', 'top'].includes(name) ||
		(name === 'by' ? !!view.groupings : view.accepts.includes(name))
	);
}

/** For a network without gates, whose own views are all that it has. */
function viewsInstead(network: Network): string[] {
	const {views = [], insteadOfCounts} = ownViews.get(network) ?? {};
	const flags = views.map(({name}) => `--${name}`);
	return insteadOfCounts ? [t('For {network}, use {flags, list, or}.', {network: networkName(network), flags})] : [];
}

/** Where the view serves nothing that is imported, and other views do: what there is comes before what to download. */
function whatIsHeld(view: View, data: Data): string | undefined {
	const held = networks.filter(({id}) => data.hasNetwork(id));
	const instead = held.flatMap(({id}) => viewsInstead(id));
	if (held.some(view.serves) || instead.length === 0) return undefined;
	const values = {names: held.map(({id}) => networkName(id)), view: view.name};
	const only = t('The database has data only for {names, list}, and no counts of riders for --{view}.', values);
	return [only, ...instead, t('`subway-tui import --help` says where such counts come from.')].join(' ');
}

/** The network that was asked for, else the first that has data for the view. */
export function networkFor(view: View, data: Data, {network}: Filters): Network {
	const served = networksOf(view);
	if (!network) {
		const withData = served.find(candidate => view.missing(data, candidate) === undefined);
		return withData ?? served.find(candidate => data.hasNetwork(candidate)) ?? served[0];
	}
	if (served.includes(knownNetwork(network))) return network;
	throw new UsageError(
		t('--{view} is not a view of {network}.', {view: view.name, network: networkName(network)}),
		[t('It is for {flags, list}.', {flags: served.map(name => `--network ${name}`)}), ...viewsInstead(network)].join(
			' ',
		),
	);
}

function knowsNames(view: View, data: Data, filters: NetworkFilters): boolean {
	try {
		view.answer(data, filters);
		return true;
	} catch (error) {
		if (error instanceof Failure) return false;
		throw error;
	}
}

/** For a network that was chosen by default: a name that it lacks may well belong to another. */
function answerOrRedirect(view: View, data: Data, filters: NetworkFilters): Answer | Answer[] {
	try {
		return view.answer(data, filters);
	} catch (error) {
		if (!(error instanceof UnknownName)) throw error;
		const others = networksOf(view).filter(network => network !== filters.network && !view.missing(data, network));
		if (others.length === 0) throw error;
		const flag = (network: Network): string => `--network ${network}`;
		const found = others.find(network => knowsNames(view, data, {...filters, network}));
		throw new UsageError(
			`${networkName(filters.network)}: ${error.message}`,
			found
				? t('It is in another network: add {flag}.', {flag: flag(found)})
				: `${error.nextStep} ${t('There is also data for {flags, list}.', {flags: others.map(flag)})}`,
		);
	}
}

function checkFilters(view: View, filters: Filters): void {
	for (const [name] of formatFilters(filters)) {
		if (accepts(view, name) || (name === 'days' && filters.days === 'all')) continue;
		const honoured = [...view.accepts, ...(view.groupings ? ['by'] : []), 'where', 'sort', 'top'];
		throw new UsageError(
			t('--{view} cannot honour --{name}: its rows are not told apart that way.', {view: view.name, name}),
			t('Leave it out. This view takes {flags, list}.', {flags: honoured.map(other => `--${other}`)}),
		);
	}
}

/** A headline is quoted alone, so it ends with the filters that it has not named itself, and a user's own city. */
function withScope(headline: string, covers: Filters, network: Network): string {
	// A phrase as short as the line "1" or the daypart "day" is in nearly any sentence by chance.
	const isNamed = (phrase: string): boolean => !/^\w{1,3}$/.test(phrase) && headline.includes(phrase);
	const [line, area, station] = [covers.line, covers.area, covers.station].map(names =>
		names?.every(isNamed) ? undefined : names,
	);
	const category = covers.category && !headline.includes(categoryNames(covers.category)) ? covers.category : undefined;
	const scope = filterPhrases({...covers, network: undefined, period: undefined, line, area, station, category}).filter(
		phrase => !isNamed(phrase),
	);
	if (networkOf(network).isUsers && !headline.includes(networkName(network))) scope.push(networkName(network));
	if (scope.length === 0) return headline;
	// A bracket that ends the sentence takes them in.
	const opened = headline.endsWith(').') ? `${headline.slice(0, -2)}; ` : `${headline.replace(/\.$/, '')} (`;
	return `${opened}${scope.join(', ')}).`;
}

/** A name such as "Hongik Univ." may end a sentence. */
const withOneStop = (text: string): string => text.replace(/([A-Za-z]\.)\.(?= |$)/g, '$1');

function toPanel(view: View, data: Data, filters: NetworkFilters, answer: Answer): Panel {
	const cut = answer.isArranged ? answer : arranged(answer, filters);
	const {isArranged, topBy, rows, headline = answer.title, caveats = [], notes: own = [], ...rest} = cut;
	const {covers = filters, dates, legend} = answer;
	const isEmpty = rows.length === 0;
	const notes = [...new Set(isEmpty ? own : [...caveats, ...own, ...(legend ? [legend] : [])])];
	const isUnexplained = isEmpty && notes.length === 0;
	if (isUnexplained) {
		notes.push([t('No rows match these filters.'), view.coverage?.(data, filters.network) ?? ''].join(' ').trim());
	}
	return {
		publisher: say(networkOf(filters.network).publisher),
		...rest,
		...(isUnexplained && {lacks: 'match'}),
		view: answer.view ?? view.name,
		headline: isEmpty ? notes[0] : withOneStop(withScope(headline, covers, filters.network)),
		subtitle: filterPhrases(covers, dates).join(' · '),
		caveat: isEmpty ? undefined : caveats[0],
		covers,
		filters,
		rows,
		notes,
		isSample: data.isSample,
	};
}

/** The one way from a view to its panels, for `report` and the explorer alike. */
export function runView(view: View, data: Data, given: Filters): Panel[] {
	return data.read(() => {
		checkFilters(view, given);
		const filters: NetworkFilters = {...given, network: networkFor(view, data, given)};
		if (view.groupings && given.by !== undefined) filters.by = parseChoice('by', given.by, view.groupings);
		const missing = view.missing(data, filters.network);
		if (missing !== undefined) {
			const held = given.network ? undefined : whatIsHeld(view, data);
			return [
				toPanel(view, data, filters, {
					title: say(view.summary),
					columns: [],
					rows: [],
					notes: [held ?? missing],
					covers: held ? {} : filters,
					lacks: 'file',
					isArranged: true,
				}),
			];
		}
		const dated = view.keepsWholeDays ? {...filters, hours: undefined} : filters;
		if (given.period && !view.hasOwnDates) filters.period = resolvePeriod(data, dated, view.needsHours);
		const answers = given.network ? view.answer(data, filters) : answerOrRedirect(view, data, filters);
		return [answers].flat().map(answer => toPanel(view, data, filters, answer));
	});
}

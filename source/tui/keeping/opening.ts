// The scene that the explorer opens on: what was kept, as far as the data still has it, under what the command line says.
import {t} from '../../language/messages.ts';
import {attempt, UsageError} from '../../model/errors.ts';
import {knownNetwork} from '../../model/filter-values.ts';
import type {Filters} from '../../model/filters.ts';
import {networks} from '../../model/network.ts';
import {formatPeriod} from '../../model/period.ts';
import type {Data} from '../../store/data.ts';
import {storedGrains} from '../../store/packed-months.ts';
import {ownViews} from '../../views/own-views.ts';
import {resolvePeriod} from '../../views/periods.ts';
import {properNames} from '../../views/ridership/ridership-view.ts';
import {openingScene, type Scene} from '../state.ts';

/** The command line's filters under their proper names. An unknown line or station is refused before the screen opens. */
export function openingFilters(data: Data, given: Filters): Scene['filters'] {
	return data.read(() => {
		const filled = networks.filter(({id}) => data.hasNetwork(id));
		// A network may have nothing but a list of stations that it shares with another.
		const counted = filled.find(({id, gates}) => !gates || storedGrains(data.db, id).length > 0);
		const network = knownNetwork(given.network ?? (counted ?? filled[0] ?? networks[0]).id);
		const filters = {
			...given,
			period: resolvePeriod(data, {...given, network}),
			days: given.days === 'all' ? undefined : given.days,
			measure: given.measure === 'total' ? undefined : given.measure,
		};
		const own = ownViews.get(network)?.insteadOfCounts;
		return {...(own?.properNames(data, filters) ?? properNames(data.ridership(network), filters)), network};
	});
}

export interface Restored {
	/** Undefined if its network is gone. */
	scene?: Scene;
	notice?: string;
}

const lists = ['line', 'route', 'area', 'station', 'category'] as const;

/** A kept scene without the names that the data has lost since. */
export function restored(data: Data, kept: Scene): Restored {
	const {network, names, areas} = kept.filters;
	const lost = (gone: string[]): string => t('No longer in the data, so left out: {gone, list, 3}.', {gone});
	if (!data.read(() => networks.some(({id}) => id === network) && data.hasNetwork(network)))
		return {notice: lost([network])};
	const gone: string[] = [];
	const isThere = (name: string, filters: Filters): boolean => {
		const isLost = attempt(() => openingFilters(data, {network, names, ...filters})) instanceof UsageError;
		if (isLost) gone.push(name);
		return !isLost;
	};
	const filters = {...kept.filters};
	if (areas && !isThere(areas, {areas})) filters.areas = undefined;
	for (const list of lists) {
		const left = filters[list]?.filter(name => isThere(name, {areas: filters.areas, [list]: [name]}));
		filters[list] = left?.length ? left : undefined;
	}
	if (filters.journey?.some(name => !isThere(name, {station: [name]}))) filters.journey = undefined;
	if (filters.split && (filters[filters.split]?.length ?? 0) < 2 && gone.length > 0) filters.split = undefined;
	const proper = attempt(() => openingFilters(data, filters));
	if (proper instanceof UsageError) return {notice: proper.message};
	return {scene: {...kept, filters: proper}, notice: gone.length > 0 ? lost(gone) : undefined};
}

/** These choose stations together, so a kept one would only narrow what was asked for, perhaps to nothing. */
const places = ['line', 'route', 'area', 'station', 'near', 'split'] as const;
/** A pane's own would outweigh these. */
const arrangements = ['by', 'sort', 'where'] as const;

function overlaid(data: Data, kept: Scene, given: Filters): Scene {
	const unset = (names: readonly (keyof Filters)[]): Filters =>
		Object.fromEntries(names.map(name => [name, undefined]));
	const isPlaced = places.some(name => name !== 'split' && given[name]);
	const {filters} = openingScene(openingFilters(data, {...kept.filters, ...(isPlaced && unset(places)), ...given}));
	const overruled = unset(arrangements.filter(name => given[name]));
	return {
		...kept,
		filters,
		hasChosenNames: kept.hasChosenNames || given.names !== undefined,
		settings: Object.fromEntries(Object.entries(kept.settings).map(([id, own]) => [id, {...own, ...overruled}])),
	};
}

/** `--period ..` picks all dates, in place of the latest ones. */
function withAllTime(scene: Scene, {period}: Filters): Scene {
	if (!period) return scene;
	const isAllTime = formatPeriod(period) === '..' || undefined;
	return {...scene, isAllTime, filters: {...scene.filters, ...(isAllTime && {period: undefined})}};
}

/** Throws only for a mistake in `given`. */
export function startingScene(data: Data, kept: Scene | undefined, asked: Filters): Restored & {scene: Scene} {
	const given: Filters = Object.fromEntries(Object.entries(asked).filter(([, value]) => value !== undefined));
	const fresh = (): Scene => withAllTime(openingScene(openingFilters(data, given)), given);
	const isElsewhere = given.network !== undefined && given.network !== kept?.filters.network;
	const {scene, notice} = kept && !isElsewhere ? restored(data, kept) : ({} as Restored);
	if (!scene) return {scene: fresh(), notice};
	const merged = attempt(() => overlaid(data, scene, given));
	if (!(merged instanceof UsageError)) return {scene: withAllTime(merged, given), notice};
	// A command that works with nothing kept goes on working, whichever network was left on screen.
	const alone = attempt(fresh);
	if (alone instanceof UsageError) throw merged;
	return {scene: alone};
}

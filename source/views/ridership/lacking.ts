// What a network's files cannot answer, and which file would.
import type {Wording} from '../../language/messages.ts';
import {msg, t} from '../../language/messages.ts';
import {UsageError} from '../../model/errors.ts';
import {hasDays, hasHours} from '../../model/grain.ts';
import {type Gates, gatesOf, type Network, networkName, networkOf} from '../../model/network.ts';
import type {Ridership} from '../../query/ridership.ts';

export type Need = Exclude<keyof Gates['downloads'], 'gaps'>;

const needs: Record<Need, {isMet(ridership: Ridership): boolean; what: Wording}> = {
	daily: {isMet: ({grains}) => grains.some(hasDays), what: msg('counts by day')},
	hourly: {isMet: ({grains}) => grains.some(hasHours), what: msg('counts by hour')},
	hoursByDay: {isMet: ({hasHoursByDay}) => hasHoursByDay, what: msg('counts by day and hour')},
	bothDirections: {
		isMet: ({network}) => Object.keys(gatesOf(network).directions).length > 1,
		what: msg('counts of both boardings and alightings'),
	},
	categories: {isMet: ({categories}) => categories.length > 0, what: msg('counts by fare or kind of rider')},
	lines: {isMet: ({stations}) => stations.lines.length > 0, what: msg("the stations' lines")},
	order: {isMet: ({stations}) => stations.runningOrders.length > 0, what: msg('the running order of routes')},
	positions: {
		isMet: ({stations}) => stations.places.some(place => place.position),
		what: msg("the stations' positions"),
	},
};

export const has = (ridership: Ridership, need: Need): boolean => needs[need].isMet(ridership);

/**
 * Where a network's every file can be downloaded, one that is not imported yet leaves a panel empty. Elsewhere there
 * may be no such file, and asking for what it would hold is an error.
 */
export const isLackAnError = (network: Network): boolean =>
	!networkOf(network).files || Object.keys(networkOf(network).gates?.directions ?? {}).length === 1;

export function fileFor(network: Network, need: Need): string {
	const file = gatesOf(network).downloads[need];
	if (file === undefined)
		return t('This needs {what}, which the files of {network} do not have.', {
			what: needs[need].what,
			network: networkName(network),
		});
	// A user's network has no download, and its description says how to import.
	return networkOf(network).files
		? t('This needs {file}. Download, then run `subway-tui import FOLDER`.', {file})
		: t('This needs {file}.', {file});
}

/** For filters that ask what no file has brought. A briefing knows it by its `need`, and leaves that block out. */
export function lackError(text: string, network: Network, need: Need, Kind = UsageError): UsageError & {need: Need} {
	return Object.assign(new Kind(text, fileFor(network, need)), {need});
}

/** Undefined if the data has all of these; else which file would bring the first that it lacks. */
export function lacking(ridership: Ridership, ...wanted: Need[]): string | undefined {
	const need = wanted.find(each => !has(ridership, each));
	return need && fileFor(ridership.network, need);
}

/** What a network may never get. One whose files can all be downloaded has only not imported it yet. */
export function lacks(ridership: Ridership): Need[] {
	if (!isLackAnError(ridership.network) || ridership.grains.length === 0) return [];
	return (Object.keys(needs) as Need[]).filter(need => !has(ridership, need));
}

export const lackNames = (ridership: Ridership): Wording[] => lacks(ridership).map(need => needs[need].what);

export function lackNotes(ridership: Ridership): string[] {
	const {downloads} = gatesOf(ridership.network);
	return lacks(ridership).flatMap(need => {
		const file = downloads[need];
		return file ? t('For {what}: {file}.', {what: needs[need].what, file}) : [];
	});
}

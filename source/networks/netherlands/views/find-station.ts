import {UnknownName, UsageError} from '../../../model/errors.ts';
import {nameKey} from '../../../model/names.ts';
import {didYouMean} from '../../../model/suggest.ts';
import {listed} from '../../../model/wording.ts';
import type {DutchStation} from '../store/stations.ts';

// Few people type the accents of Köln or Liège.
const keyOf = (name: string): string => nameKey(name.normalize('NFD').replace(/\p{M}/gu, ''));

/** The station with this code or name. A town's name finds its central station. */
export function findStation(stations: DutchStation[], typed: string): DutchStation {
	const code = typed.trim().toUpperCase();
	const exact = stations.find(({name}) => name === typed) ?? stations.find(station => station.code === code);
	if (exact) return exact;
	const key = keyOf(typed);
	const keyed = stations.map(station => ({station, keys: [station.name, ...station.otherNames].map(keyOf)}));
	const bare = key.replace(/^station|(station|cs)$/g, '');
	const tests: Array<(keys: string[]) => boolean> = [
		keys => keys[0] === key,
		keys => keys.includes(key),
		keys => [bare, `${bare}centraal`].some(other => keys.includes(other)),
	];
	const found = tests.map(test => keyed.filter(({keys}) => test(keys))).find(matches => matches.length > 0) ?? [];
	if (found.length === 1) return found[0].station;
	if (found.length > 1) {
		throw new UsageError(
			`"${typed}" is the name of ${found.length} stations.`,
			`Choose one by its code: ${listed(found.map(({station}) => station.code))}.`,
		);
	}
	// A code is close to many words, so codes are offered only for what could be one.
	const candidates = stations.flatMap(({name, code}) => [
		name.replace(/ Centraal$/, ''),
		...(key.length <= 4 ? [code] : []),
	]);
	throw new UnknownName(
		`No station is called "${typed}".`,
		didYouMean(typed, candidates) ?? '`subway-tui report --delays --sort station --top 1000` lists the stations.',
	);
}

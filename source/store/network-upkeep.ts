// Making, naming and dropping the networks of users. One lasts as long as any of its files stands.

import type {KnownNetwork} from '../input/source.ts';
import {ownersOf} from '../input/whose.ts';
import {msg, type Wording} from '../language/messages.ts';
import {hasOwnCalendar, storedHolidayYears} from '../model/holidays.ts';
import {type Network, networkOf, networks} from '../model/network.ts';
import {isSlipFor} from '../model/suggest.ts';
import {type Database, prepared} from './database.ts';
import {loadUsersNetworks} from './users-networks.ts';

/** What a user may say of their network. */
export interface NetworkDetails {
	name?: string;
	/** Empty for none. */
	country?: string;
}

/** "mexico-city" as "Mexico City". */
export const titleOf = (id: Network): string =>
	id.replace(/[-_]+/g, ' ').replace(/(?<=^| )\p{Ll}/gu, letter => letter.toUpperCase());

/** Makes a network if there is none with this id. Load the networks again if the transaction is taken back. */
export function ensureNetwork(db: Database, id: Network): void {
	if (networks.some(network => network.id === id)) return;
	prepared(db, 'INSERT INTO networks (id, name) VALUES (?, ?)').run(id, titleOf(id));
	loadUsersNetworks(db);
}

/** Returns whether that changed anything. */
export async function setDetails(db: Database, id: Network, details: NetworkDetails): Promise<boolean> {
	const before = networkOf(id);
	const {name = before.name, country = before.country ?? ''} = details;
	const isSameCountry = country === (before.country ?? '');
	if (name === before.name && isSameCountry) return false;
	let holidays = isSameCountry ? before.holidays : undefined;
	if (country && !isSameCountry && !hasOwnCalendar(country))
		holidays = JSON.stringify((await import('./holiday-library.ts')).holidaysIn(country, storedHolidayYears));
	const update = 'UPDATE networks SET name = ?, country = ?, holidays = ? WHERE id = ?';
	prepared(db, update).run(name, country || null, holidays, id);
	loadUsersNetworks(db);
	return true;
}

export function describeDetails(id: Network, isNew: boolean): Wording {
	const {name, country} = networkOf(id);
	const values = {id, name, age: isNew ? 'new' : 'old'};
	return country
		? msg(
				'{age, select, new {The new network {id} is} other {The network {id} is now}} called "{name}", and keeps the holidays of {country}.',
				{...values, country},
			)
		: msg(
				'{age, select, new {The new network {id} is} other {The network {id} is now}} called "{name}". It has no holidays: import again with --country CODE to give it some.',
				values,
			);
}

/** A warning, if a new network seems to be one that was there already. */
export function warnOfTwin(id: Network, all: KnownNetwork[]): Wording[] {
	const others = all.filter(each => each.id !== id);
	const [twin] = ownersOf(all.find(each => each.id === id)?.names ?? [], others);
	const other = twin?.id ?? others.find(each => each.names.length > 0 && isSlipFor(id, each.id))?.id;
	if (!other) return [];
	const values = {id, other};
	return [
		twin
			? msg(
					'The new network {id} has the stations of {other}. If they are one network, import its files again with --network {other}, which moves them.',
					values,
				)
			: msg(
					'The new network {id} is spelled much like {other}. If that was a slip, import its files again with --network {other}, which moves them.',
					values,
				),
	];
}

/** Drops the networks of which no file stands, and says so. */
export function dropEmptyNetworks(db: Database): Wording[] {
	const drop = `DELETE FROM networks
		WHERE NOT EXISTS (SELECT 1 FROM files WHERE state = 'current' AND kind GLOB networks.id || ':*') RETURNING id`;
	const dropped = prepared<[], Network>(db, drop).pluck().all();
	for (const id of dropped)
		for (const table of ['stops', 'joined_stations']) db.prepare(`DELETE FROM ${table} WHERE network = ?`).run(id);
	if (dropped.length > 0) loadUsersNetworks(db);
	return dropped.map(id => msg('That leaves the network {id} with no files, so it goes too.', {id}));
}

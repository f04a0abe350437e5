import {existsSync, readFileSync, statSync} from 'node:fs';
import {isKindOf, type Network, networkOf} from '../model/network.ts';
import {Ridership} from '../query/ridership.ts';
import {openCopy, openForReading} from './connection.ts';
import {monthExtents} from './counts.ts';
import {type Database, explainDatabaseError} from './database.ts';
import {loadPackedMonths, storedGrains} from './packed-months.ts';
import {contentsOf} from './sample.ts';
import {stationsOf} from './stations-of.ts';
import {loadUsersNetworks} from './users-networks.ts';

/** A database opened for reading, and what has been loaded from it. Views are given one of these. */
export class Data {
	readonly #cache = new Map<string, unknown>();
	#version?: unknown;

	/** `versionNow` changes whenever another process has written. */
	constructor(
		readonly db: Database,
		readonly versionNow = (): unknown => db.pragma('data_version', {simple: true}),
	) {}

	/** Undefined when nothing has been imported at `path`. */
	static open(path: string): Data | undefined {
		const db = existsSync(path) && statSync(path).size > 0 ? openForReading(path) : undefined;
		const data = db && new Data(db);
		if (data?.read(() => contentsOf(data.db)) !== 'nothing') return data;
		data.close();
		return undefined;
	}

	/** The generated sample, in memory, from the database that the build made of it. */
	static sample(): Data {
		return new Data(openCopy(readFileSync(new URL('./sample.db', import.meta.url))));
	}

	get isSample(): boolean {
		return this.cached('contents', () => contentsOf(this.db)) === 'sample';
	}

	/** Runs `work` on one moment of the database, however much another process writes meanwhile. */
	read<Result>(work: () => Result): Result {
		if (this.db.inTransaction) return work();
		try {
			return this.db.transaction(() => {
				const version = this.versionNow();
				if (version !== this.#version) {
					this.#cache.clear();
					loadUsersNetworks(this.db);
				}
				this.#version = version;
				return work();
			})();
		} catch (error) {
			throw explainDatabaseError(error, this.db.name);
		}
	}

	/** Keeps what `load` returns until the database changes. */
	cached<Value>(key: string, load: () => Value): Value {
		return this.read(() => {
			if (!this.#cache.has(key)) this.#cache.set(key, load());
			return this.#cache.get(key) as Value;
		});
	}

	/** The kinds of file that have been imported. */
	kinds(): string[] {
		const query = `SELECT DISTINCT kind FROM files WHERE state = 'current' ORDER BY kind`;
		return this.cached('kinds', () => this.db.prepare<[], string>(query).pluck().all());
	}

	hasNetwork(network: Network): boolean {
		return this.kinds().some(kind => isKindOf(networkOf(network), kind));
	}

	/** Use it inside `read`: it loads more as it is asked. */
	ridership(network: Network): Ridership {
		return this.cached(
			`ridership ${network}`,
			() =>
				new Ridership(network, stationsOf(this.db, network), {
					stored: storedGrains(this.db, network),
					extents: () => this.cached(`extents ${network}`, () => monthExtents(this.db, network)),
					months: (grain, resolution, category) =>
						this.cached(`months ${network} ${grain} ${resolution} ${category}`, () =>
							loadPackedMonths(this.db, {network, grain, resolution, category}),
						),
				}),
		);
	}

	close(): void {
		this.db.close();
	}
}

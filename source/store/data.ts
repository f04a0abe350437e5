import {existsSync, readFileSync, statSync} from 'node:fs';
import type {Network, RidershipNetwork} from '../model/network.ts';
import type {Stations} from '../model/stations.ts';
import {nycStations} from '../networks/nyc/store/stations.ts';
import {seoulStations} from '../networks/seoul/store/stations.ts';
import {Ridership} from '../query/ridership.ts';
import {loadPackedMonths, storedGrains} from './counts.ts';
import {type Database, openCopy, openForReading} from './database.ts';
import {explainDatabaseError} from './database-errors.ts';
import {contentsOf} from './sample.ts';

const stationsOf: Record<RidershipNetwork, (db: Database) => Stations> = {seoul: seoulStations, nyc: nycStations};

/** How the kinds of each network's files begin. */
const kindPrefixes: Record<Network, string[]> = {seoul: ['seoul-'], nyc: ['nyc-'], nl: ['ns-', 'rdt-', 'rdw-']};

/** A database opened for reading, and what has been loaded from it. Views are given one of these. */
export class Data {
	readonly #cache = new Map<string, unknown>();
	#version?: number;

	constructor(readonly db: Database) {}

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

	/** Changes whenever another process has written. */
	get version(): number {
		return this.db.pragma('data_version', {simple: true}) as number;
	}

	get isSample(): boolean {
		return this.cached('contents', () => contentsOf(this.db)) === 'sample';
	}

	/** Runs `work` on one moment of the database, however much another process writes meanwhile. */
	read<Result>(work: () => Result): Result {
		if (this.db.inTransaction) return work();
		try {
			return this.db.transaction(() => {
				const {version} = this;
				if (version !== this.#version) this.#cache.clear();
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

	/** The kinds of file that have been imported, such as `seoul-daily`. */
	kinds(): string[] {
		const query = `SELECT DISTINCT kind FROM files WHERE state = 'current' ORDER BY kind`;
		return this.cached('kinds', () => this.db.prepare<[], string>(query).pluck().all());
	}

	hasNetwork(network: Network): boolean {
		return this.kinds().some(kind => kindPrefixes[network].some(prefix => kind.startsWith(prefix)));
	}

	/** Use it inside `read`: it loads more as it is asked. */
	ridership(network: RidershipNetwork): Ridership {
		return this.cached(
			`ridership ${network}`,
			() =>
				new Ridership(network, stationsOf[network](this.db), {
					stored: storedGrains(this.db, network),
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

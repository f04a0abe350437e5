import {Failure} from '../model/errors.ts';
import {Data} from '../store/data.ts';

/** The database as other processes leave it. Until it has data, the generated sample stands in. */
export class LiveData {
	data: Data;
	/** The data is the sample in memory, not the database. */
	isBorrowed: boolean;
	#version: number;

	constructor(readonly path: string) {
		const real = Data.open(path);
		this.isBorrowed = !real;
		this.data = real ?? Data.sample();
		this.#version = this.data.version;
	}

	/** Whether there is anything new to show. */
	refresh(): boolean {
		const real = this.isBorrowed ? this.#tryToOpen() : undefined;
		if (real) {
			this.data.close();
			this.data = real;
			this.isBorrowed = false;
		}
		const known = this.#version;
		this.#version = this.data.version;
		return real !== undefined || this.#version !== known;
	}

	#tryToOpen(): Data | undefined {
		try {
			return Data.open(this.path);
		} catch (error) {
			// A database that is just being made cannot be read yet.
			if (error instanceof Failure) return undefined;
			throw error;
		}
	}
}

import {basename} from 'node:path';
import {t} from '../language/messages.ts';
import {prepareToOpen} from '../store/connection.ts';
import {Data} from '../store/data.ts';
import {FollowedFile} from '../store/followed-file.ts';
import {contentsOf} from '../store/sample.ts';
import {loadUsersNetworks} from '../store/users-networks.ts';
import {explained} from './library.ts';

/** The database as other processes leave it. Until it has data, and once it is deleted, the generated sample stands in. */
export class LiveData {
	readonly #file: FollowedFile;
	readonly #real: Data;
	#sample?: Data;
	/** The file's stamp when it was last shown, and when it was last looked at. */
	#shown: string | undefined;
	#seen: string | undefined;

	/** Fails if there is a file that cannot be read. */
	constructor(readonly path: string) {
		this.#file = new FollowedFile(path);
		this.#real = new Data(this.#file.db, () => this.#file.version);
		this.#shown = this.#seen = this.#file.stamp();
		const isFilled = this.#isFilled();
		if (this.#file.problem) throw this.#file.problem;
		if (!isFilled) this.#sample = Data.sample();
	}

	get data(): Data {
		return this.#sample ?? this.#real;
	}

	/** The data is the sample in memory, not the database. */
	get isBorrowed(): boolean {
		return this.#sample !== undefined;
	}

	/** Since it was last shown. */
	hasChanged(): boolean {
		return this.#file.stamp() !== this.#shown;
	}

	/** Call it before `refresh`: the file may now be a backup in an older format. */
	async prepare(): Promise<void> {
		if (this.hasChanged()) await prepareToOpen(this.path);
	}

	/** Undefined while there is nothing new to show. */
	refresh(): {notice?: string; trouble?: string} | undefined {
		const stamp = this.#file.stamp();
		if (stamp === this.#shown && !this.#file.problem) return undefined;
		const isSettled = stamp === this.#seen;
		this.#seen = stamp;
		const isFilled = this.#isFilled();
		const {problem} = this.#file;
		// Merely opening it changed which networks are known.
		if (this.#sample && !isFilled) loadUsersNetworks(this.#sample.db);
		// A file that is being copied into place is missing or cut short for a moment.
		if ((problem || !stamp) && !isSettled) return undefined;
		this.#shown = stamp;
		if (problem) return {trouble: explained(problem)};
		if (this.#sample) {
			if (!isFilled) return undefined;
			this.#sample.close();
			this.#sample = undefined;
		} else if (!stamp) {
			this.#sample = Data.sample();
			return {notice: t('{name} is gone, so the sample is shown.', {name: basename(this.path)})};
		}
		return {};
	}

	/** Lets go of the file at once. */
	release(): void {
		this.#file.close();
	}

	close(): void {
		this.release();
		this.#sample?.close();
	}

	#isFilled(): boolean {
		return this.#real.read(() => contentsOf(this.#real.db)) !== 'nothing';
	}
}

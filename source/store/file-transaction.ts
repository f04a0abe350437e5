import type {ReadSummary} from '../input/read-files.ts';
import type {ReadOptions} from '../input/source.ts';
import type {Wording} from '../language/messages.ts';
import {contextMark, msg, sentences} from '../language/messages.ts';
import {Refusal} from '../model/errors.ts';
import {networkInKind, networkOf} from '../model/network.ts';
import {
	changeEvidence,
	contributedMonths,
	contributor,
	describeChange,
	type InMemory,
	type Measured,
} from './contributions.ts';
import {databaseFlag, prepared} from './database.ts';
import {type Dataset, undated, type Writer} from './dataset.ts';
import {datasetOf} from './datasets.ts';
import {completeFile, type FileMarks, type FileResult, type KnownFile, logFile, noCounts} from './file-log.ts';
import {dropEmptyNetworks, ensureNetwork} from './network-upkeep.ts';
import {removeReadings} from './removal.ts';
import {readingOptionsOf, wasReadAs} from './rereading.ts';
import type {Run} from './runs.ts';
import {contentsOf, removeSample} from './sample.ts';
import {loadUsersNetworks} from './users-networks.ts';

export interface FileRules extends ReadOptions {
	isStrict?: boolean;
	shouldReplace?: boolean;
}

function describeChanges(all: Measured[]): Wording {
	const [unit, changes, more] = [
		{id: `${all[0].shelf.unit}${contextMark}unit`},
		all.slice(0, 3).map(describeChange),
		all.length - 3,
	];
	return more > 0
		? msg(
				'It changes the {unit} of {changes, list}, and changes {more, plural, one {# more month} other {# more months}}.',
				{unit, changes, more},
			)
		: msg('It changes the {unit} of {changes, list}.', {unit, changes});
}

/** One file going into the database: whole, or not at all. */
export class FileTransaction {
	/** What the same bytes had been read as, wrongly. */
	replacedKinds: string[] = [];
	readonly #id: number;
	readonly #dataset: Dataset;
	readonly #notes: Wording[] = [];
	readonly #inMemory: InMemory = new Map();
	#writer?: Writer<unknown>;
	#stored = 0;

	constructor(
		readonly run: Run,
		readonly path: string,
		readonly kind: string,
		readonly marks: FileMarks,
		readonly rules: FileRules,
	) {
		const {db} = run;
		// A savepoint is a transaction, unless a dry run has already opened one around it.
		db.exec('SAVEPOINT file');
		// Writing first takes the write lock, waiting for it if need be.
		prepared(db, 'UPDATE runs SET outcome = outcome WHERE id = ?').run(run.id);
		if (!marks.isSample && contentsOf(db) === 'sample') {
			removeSample(db);
			this.#notes.push(msg('The generated sample was removed, so that it cannot mix with real data.'));
		}
		const network = networkInKind(kind);
		if (network) ensureNetwork(db, network);
		this.#id = logFile(db, run.id, {...noCounts, path, kind, status: 'imported'}, marks);
		this.#dataset = datasetOf(kind);
	}

	write(batch: unknown): void {
		const {db, id: runId} = this.run;
		this.#writer ??= this.#dataset.open({
			db,
			runId,
			fileId: this.#id,
			isLive: this.marks.isLive ?? false,
			contribute: contributor(db, this.#dataset.shelf, this.#id, this.#inMemory),
			countStored: rows => {
				this.#stored += rows;
			},
			note: message => this.#notes.push(message),
		});
		this.#writer.write(batch);
	}

	/** Throws a `Refusal` if the file as a whole will not do; the caller then rolls back. */
	commit({encoding, read, rejected, notes, reading}: ReadSummary): FileResult {
		const first = rejected.length > 0 && {line: rejected[0].line, reason: rejected[0].reason};
		if (read === rejected.length) {
			if (first)
				throw new Refusal(
					msg('none of its rows can be used (line {line}: {reason}).', first),
					msg('Mend it, or leave it out.'),
				);
			throw new Refusal(
				msg('it has no rows after its header (line 1).'),
				msg('Check that the download or export was complete.'),
			);
		}
		const rejections =
			first &&
			msg(
				'{count, plural, one {# row was rejected, line {line}: {reason}.} other {# rows were rejected, first line {line}: {reason}.}}',
				{count: rejected.length, ...first},
			);
		if (rejections && this.rules.isStrict)
			throw new Refusal(rejections, msg('Mend the file, or import it without --strict.'));
		this.#notes.unshift(...(rejections ? [rejections] : []), ...notes);
		this.#removeWrongReadings();
		this.#stand(this.#id, read - rejected.length, JSON.stringify(readingOptionsOf(this.rules)));
		if (this.replacedKinds.length > 0) this.#notes.push(...dropEmptyNetworks(this.run.db));
		return {...this.#finish({encoding, read, rejected: rejected.length}, 'imported', rejected), reading};
	}

	/** Lets bytes that were read before have the newest word, under this file's name. */
	commitAs(known: KnownFile): FileResult {
		this.#stand(known.id, known.read - known.rejected, known.readWith);
		return this.#finish(known, this.#stored > 0 ? 'imported' : 'unchanged', []);
	}

	rollBack(): void {
		if (this.run.db.inTransaction) this.run.db.exec('ROLLBACK TO file; RELEASE file');
		loadUsersNetworks(this.run.db);
	}

	/** A country's list of stations serves each of its cities, so naming it for one does not take it from another. */
	#sharesList(otherKind: string): boolean {
		const [own, other] = [this.#dataset.shelf, datasetOf(otherKind).shelf];
		if (!this.marks.isNamed || own.network === other.network) return false;
		if (own.unit !== 'stations' || other.unit !== 'stations') return false;
		// A network with no counts may be a slip of the keyboard.
		const hasCounts = prepared(this.run.db, 'SELECT 1 FROM count_months WHERE network = ?').get(other.network);
		return hasCounts !== undefined || !networkOf(other.network).isUsers;
	}

	#removeWrongReadings(): void {
		const {kind, rules} = this;
		const kinds = removeReadings(
			this.run.db,
			this.marks.hash ?? '',
			old => (old.kind !== kind || !wasReadAs(old, rules)) && !this.#sharesList(old.kind),
		);
		if (kinds.length > 0)
			this.#notes.push(msg('This takes the place of its earlier reading, as {kinds, list}.', {kinds}));
		this.replacedKinds = kinds;
	}

	#stand(evidenceId: number, rows: number, readWith: string | null): void {
		const {db, isDryRun} = this.run;
		const {shelf} = this.#dataset;
		const months = contributedMonths(db, shelf, [evidenceId]);
		const stand = (): unknown =>
			prepared(
				db,
				`UPDATE files SET state = 'current', evidence_id = ?, is_replacing = ?, read_with = ? WHERE id = ?`,
			).run(
				months.length > 0 ? evidenceId : null,
				Number(Boolean(this.rules.shouldReplace && !shelf.ignoresReplace)),
				readWith,
				this.#id,
			);
		const effect = changeEvidence(db, new Map([[shelf, months]]), stand, this.#id, this.#inMemory);
		this.#stored += effect.stored;
		this.#notes.push(...effect.notes);
		// An inbox's names are used again for other rows, and that is no correction.
		if (this.marks.isNamed || effect.stored < rows || effect.revised.length > 0) this.#noteEarlierVersion();
		const changes = effect.measured.filter(({month, hasLost}) => hasLost || effect.revised.includes(month));
		if (changes.length === 0) return;
		const moved = changes.filter(({before, after}) => before !== after);
		if (moved.length > 0) this.#notes.push(describeChanges(moved));
		if (!isDryRun && this.replacedKinds.length === 0)
			this.#notes.push(
				msg('`{command}` takes this import back.', {command: `subway-tui undo${databaseFlag(db.name)}`}),
			);
	}

	/** Someone who has corrected a file expects its old rows to be gone. */
	#noteEarlierVersion(): void {
		const {db} = this.run;
		const {shelf, isAlwaysRead} = this.#dataset;
		const {location, hash, isLive} = this.marks;
		if (isLive || isAlwaysRead || location === '-' || this.rules.shouldReplace) return;
		const query = `SELECT evidence_id FROM files WHERE state = 'current' AND location = ? AND hash != ?`;
		const earlier = prepared<unknown[], number>(db, query).pluck().all(location, hash);
		if (contributedMonths(db, shelf, earlier).every(month => month === undated)) return;
		this.#notes.push(
			msg(
				'An earlier version of this file still counts wherever this one does not revise it. To keep only this one, remove the file and import it again.',
			),
		);
	}

	#finish(
		{encoding, read, rejected}: Pick<FileResult, 'encoding' | 'read' | 'rejected'>,
		status: 'imported' | 'unchanged',
		rejectedRows: ReadSummary['rejected'],
	): FileResult {
		const {path, kind} = this;
		const [stored, message] = [this.#stored, sentences(...this.#notes) || null];
		const result = {
			path,
			kind,
			encoding,
			status,
			read,
			stored,
			duplicates: read - rejected - stored,
			rejected,
			message,
		};
		completeFile(this.run.db, this.#id, result, rejectedRows);
		this.run.db.exec('RELEASE file');
		// What a network counts follows from its files.
		if (networkInKind(kind)) loadUsersNetworks(this.run.db);
		return result;
	}
}

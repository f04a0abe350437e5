// A Delta Lake table's transaction log, at reader version 1 and writer version 2 of the protocol.
import {randomUUID} from 'node:crypto';
import * as fs from 'node:fs';
import {basename, join} from 'node:path';
import {groups} from 'd3-array';
import {msg, type Wording} from '../../language/messages.ts';
import {codeOf, Failure, messageOf} from '../../model/errors.ts';
import type {PublicTable, ValueKind} from '../../store/public-tables.ts';
import {wholeTable} from '../../store/public-tables-reader.ts';
import {flushToDisk} from './staging.ts';

export const logFolder = '_delta_log';

/** The table property that marks our tables, and the tag on our files. */
const mark = 'subway-tui';

/** What export knew of a month when it wrote its one file. */
export interface Origin {
	file: string;
	/** Of the rows in SQLite. */
	version: string;
	/** Of the file. */
	hash: string;
	/** The database's signature. */
	sender: string;
	isSample: boolean;
	networks?: string[];
}

export interface AddedFile {
	month: string;
	/** From the table's folder. */
	path: string;
	origin: Origin;
}

interface FileAction {
	/** A URI, from the table's folder. */
	path: string;
	partitionValues: {month?: string};
	size: number;
	dataChange: boolean;
	tags?: Record<string, string>;
}

interface Action {
	protocol?: {minReaderVersion: number; minWriterVersion: number};
	metaData?: {schemaString: string; partitionColumns: string[]; configuration?: Record<string, string>};
	add?: FileAction;
	remove?: FileAction;
}

const deltaTypes: Record<ValueKind, string> = {
	text: 'string',
	day: 'string',
	month: 'string',
	time: 'timestamp',
	integer: 'long',
	decimal: 'double',
	boolean: 'boolean',
};

const partitionsOf = ({datedBy}: PublicTable): string[] => (datedBy ? ['month'] : []);

function fieldsOf(table: PublicTable): Array<{name: string; type: string; nullable: boolean; metadata: object}> {
	const types = new Map(table.columns.map(({name, kind}) => [name, deltaTypes[kind]]));
	for (const name of partitionsOf(table)) types.set(name, 'string');
	return [...types].map(([name, type]) => ({name, type, nullable: true, metadata: {}}));
}

const monthOf = ({partitionValues}: FileAction): string => partitionValues?.month ?? wholeTable;
const commitName = (version: number): string => `${String(version).padStart(20, '0')}.json`;

/** The files of each whole checkpoint, by its version, oldest first. */
function checkpointsAmong(names: string[]): Array<[version: number, files: string[]]> {
	const found = names.flatMap(name => {
		const [, version, parts = '1'] = /^(\d{20})\.checkpoint(?:\.\d{10}\.(\d{10}))?\.parquet$/.exec(name) ?? [];
		return version ? [{name, version: Number(version), parts: Number(parts)}] : [];
	});
	return groups(found, ({version, parts}) => `${version} ${parts}`)
		.filter(([, own]) => own.length === own[0].parts)
		.map(([, own]) => [own[0].version, own.map(({name}) => name)]);
}

async function readActions(path: string): Promise<Action[]> {
	const bytes = fs.readFileSync(path);
	if (path.endsWith('.json'))
		return String(bytes)
			.split('\n')
			.flatMap(line => (line.trim() ? JSON.parse(line) : []));
	const {parquetReadObjects} = await import('hyparquet');
	const columns = ['protocol', 'metaData', 'add'];
	return (await parquetReadObjects({file: new Uint8Array(bytes).buffer, columns})) as Action[];
}

/** A table at its latest version. */
export class DeltaLog {
	/** -1 while there is no table. */
	version = -1;
	/** The live files of each month, by their decoded paths. */
	readonly #months = new Map<string, Map<string, FileAction>>();
	readonly #origins = new Map<string, Origin | undefined>();
	#protocol: Action['protocol'];
	#metaData: Action['metaData'];

	private constructor(
		readonly path: string,
		readonly table: PublicTable,
	) {}

	/** Fails unless the table is ours, and still one that we can write. */
	static async read(path: string, table: PublicTable): Promise<DeltaLog> {
		const log = new DeltaLog(path, table);
		try {
			await log.#replay();
			if (log.version >= 0) log.#check();
		} catch (error) {
			if (error instanceof Failure || /^E[A-Z]+$/.test(codeOf(error) ?? '')) throw error;
			throw log.#refusal(msg('the log of this Delta table cannot be read ({detail})', {detail: messageOf(error)}));
		}
		return log;
	}

	#refusal(reason: Wording): Failure {
		return new Failure(
			msg('{path}: {reason}.##a Delta table', {path: this.path, reason}),
			msg('Move it, or export to another folder. Nothing was changed.'),
		);
	}

	async #replay(): Promise<void> {
		const folder = join(this.path, logFolder);
		const names = fs.existsSync(folder) ? fs.readdirSync(folder).sort() : [];
		this.version = names.reduce(
			(last, name) => Math.max(last, Number(/^\d{20}(?=\.(json$|checkpoint\.))/.exec(name)?.[0] ?? -1)),
			-1,
		);
		const present = new Set(names);
		let first = this.version + 1;
		while (present.has(commitName(first - 1))) first--;
		// Commits are read from as far back as they go, since a checkpoint forgets which months were only rearranged.
		const start = first === 0 ? ([-1, []] as const) : checkpointsAmong(names).find(([version]) => version >= first - 1);
		if (!start)
			throw this.#refusal(msg('version {version} is missing from the log of this Delta table', {version: first - 1}));
		const read = (name: string): Promise<Action[]> => readActions(join(folder, name));
		this.#apply((await Promise.all(start[1].map(read))).flat(), true);
		for (let version = start[0] + 1; version <= this.version; version++) this.#apply(await read(commitName(version)));
	}

	#apply(actions: Action[], isCheckpoint = false): void {
		const changed = new Set<string>();
		for (const {protocol, metaData, add, remove} of actions) {
			this.#protocol = protocol ?? this.#protocol;
			this.#metaData = metaData ?? this.#metaData;
			const action = add ?? remove;
			if (!action) continue;
			const path = decodeURIComponent(action.path);
			// A removal need not say its month.
			const month = add ? monthOf(add) : [...this.#months].find(([, files]) => files.has(path))?.[0];
			if (month === undefined) continue;
			const files = this.#months.get(month) ?? new Map<string, FileAction>();
			this.#months.set(month, files);
			if (add) files.set(path, add);
			else files.delete(path);
			if (action.dataChange || isCheckpoint) changed.add(month);
		}
		for (const month of changed) {
			const [file, ...others] = this.#filesOf(month);
			const origin: Origin | undefined = file?.tags?.[mark] ? JSON.parse(file.tags[mark]) : undefined;
			this.#origins.set(
				month,
				origin && others.length === 0 && origin.file === basename(file.path) ? origin : undefined,
			);
		}
	}

	#check(): void {
		const {configuration, schemaString = '', partitionColumns} = this.#metaData ?? {};
		if (configuration?.[mark] !== this.table.name) throw this.#refusal(msg('export did not make this Delta table'));
		const {minReaderVersion = 1, minWriterVersion = 2} = this.#protocol ?? {};
		if (minReaderVersion > 1 || minWriterVersion > 2)
			throw this.#refusal(
				msg('this Delta table now needs writer version {version}, and export writes version 2', {
					version: minWriterVersion,
				}),
			);
		if (configuration['delta.appendOnly']?.toLowerCase() === 'true')
			throw this.#refusal(msg('this Delta table has been made append-only, and export replaces months'));
		// A comment on a column does no harm, but an invariant is a rule that we would have to check.
		const shape = (fields: ReturnType<typeof fieldsOf>, partitions?: string[]): string =>
			JSON.stringify([
				fields.map(({name, type, nullable, metadata = {}}) => [name, type, nullable, 'delta.invariants' in metadata]),
				partitions,
			]);
		if (
			shape(JSON.parse(schemaString).fields, partitionColumns) !== shape(fieldsOf(this.table), partitionsOf(this.table))
		)
			throw this.#refusal(msg('the columns of this Delta table have been changed'));
	}

	#filesOf(month: string): FileAction[] {
		return [...(this.#months.get(month)?.values() ?? [])];
	}

	/** Those that have rows. */
	get months(): string[] {
		return [...this.#months].flatMap(([month, files]) => (files.size > 0 ? month : [])).sort();
	}

	/** Undefined unless the month's rows are still those that an export wrote. */
	originOf(month: string): Origin | undefined {
		return this.#origins.get(month);
	}

	/** Whether a month's files are all on the disk, at their full size. */
	isIntact(month: string): boolean {
		return [...(this.#months.get(month) ?? [])].every(
			([path, {size}]) => fs.statSync(join(this.path, path), {throwIfNoEntry: false})?.size === Number(size),
		);
	}

	#creation(now: number): object[] {
		const metaData = {
			id: randomUUID(),
			name: this.table.name,
			format: {provider: 'parquet', options: {}},
			schemaString: JSON.stringify({type: 'struct', fields: fieldsOf(this.table)}),
			partitionColumns: partitionsOf(this.table),
			createdTime: now,
			configuration: {[mark]: this.table.name},
		};
		return [{protocol: {minReaderVersion: 1, minWriterVersion: 2}}, {metaData}];
	}

	/**
	 * Makes the next version, in which `added` take the place of their months and `removed` months are gone. False if
	 * another writer made that version first. `draft` is a free path on the same disk.
	 */
	commit(added: AddedFile[], removed: string[], draft: string): boolean {
		const now = Date.now();
		const commitInfo = {
			timestamp: now,
			operation: 'WRITE',
			operationParameters: {mode: 'Overwrite', partitionBy: JSON.stringify(partitionsOf(this.table))},
			isBlindAppend: false,
			engineInfo: mark,
		};
		const removals = [...added.map(({month}) => month), ...removed]
			.flatMap(month => this.#filesOf(month))
			.map(({path, partitionValues, size}) => ({
				remove: {
					path,
					partitionValues: partitionValues ?? {},
					size: Number(size),
					deletionTimestamp: now,
					dataChange: true,
					extendedFileMetadata: true,
				},
			}));
		// No statistics: given `numRecords`, deltalake 1.5 answers count(*) from only some of a table's files.
		const additions = added.map(({month, path, origin}) => ({
			add: {
				path,
				partitionValues: month === wholeTable ? {} : {month},
				size: fs.statSync(join(this.path, path)).size,
				modificationTime: now,
				dataChange: true,
				tags: {[mark]: JSON.stringify(origin)},
			},
		}));
		const actions = [{commitInfo}, ...(this.version < 0 ? this.#creation(now) : []), ...removals, ...additions];
		fs.writeFileSync(draft, actions.map(action => `${JSON.stringify(action)}\n`).join(''));
		flushToDisk(draft);
		fs.mkdirSync(join(this.path, logFolder), {recursive: true});
		try {
			// A link appears whole, and unlike a renamed file never takes the place of another.
			fs.linkSync(draft, join(this.path, logFolder, commitName(this.version + 1)));
			return true;
		} catch (error) {
			if (codeOf(error) === 'EEXIST') return false;
			if (!/^(EPERM|ENOTSUP|ENOSYS|EXDEV)$/.test(codeOf(error) ?? '')) throw error;
			throw new Failure(
				msg('{path}: this disk cannot make the hard link that keeps a commit whole ({detail}).', {
					path: this.path,
					detail: messageOf(error),
				}),
				msg('Export to a folder on another disk, then copy it where it should go.'),
			);
		}
	}
}

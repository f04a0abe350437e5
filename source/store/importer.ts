import {setImmediate as breathe} from 'node:timers/promises';
import {joinFoundFeeds} from '../input/feed-files.ts';
import type {FoundFile} from '../input/find-files.ts';
import type {FileIdentity, FileReader, ReadEvent} from '../input/read-files.ts';
import {Doubt, type Question, type ReadOptions} from '../input/source.ts';
import {whichNetwork} from '../input/whose.ts';
import type {Wording} from '../language/messages.ts';
import {msg, sentences} from '../language/messages.ts';
import {inFull, Refusal} from '../model/errors.ts';
import {isKindOf, type Network, networkInKind, networks} from '../model/network.ts';
import {databaseFlag} from './database.ts';
import {allDatasets} from './datasets.ts';
import {type Doubted, settlingCommands, type TypedFlags} from './doubts.ts';
import {
	allKnownFiles,
	type FileMarks,
	type FileResult,
	hashOfFingerprint,
	isStored,
	logFile,
	noCounts,
} from './file-log.ts';
import {type FileRules, FileTransaction} from './file-transaction.ts';
import {knownNetworks} from './known-networks.ts';
import {describeDetails, type NetworkDetails, setDetails, warnOfTwin} from './network-upkeep.ts';
import {removeLeftBehind} from './removal.ts';
import {earlierOptions, isUsable, marksOf, readingOptionsOf, unchangedResult, usableImport} from './rereading.ts';
import type {Run} from './runs.ts';
import {contentsOf} from './sample.ts';
import {keepJoinedStations} from './station-lists/keep.ts';

export interface ImportProgress {
	path: string;
	/** Of all the bytes that need reading, from 0 to 1. */
	fraction: number;
	rows: number;
}

export interface ImportOptions extends FileRules, NetworkDetails {
	read: FileReader;
	/** The files are a service's replies, just downloaded. */
	isLive?: boolean;
	/** Stops between two batches, and takes back the file in hand. */
	signal?: AbortSignal;
	onProgress?(progress: ImportProgress): void;
	onResult?(result: FileResult, doubted?: Doubted): void;
	/** Gives the flags to read a doubted file with, or nothing to refuse it. */
	settle?(doubted: Doubted): Promise<(ReadOptions & NetworkDetails) | undefined>;
	/** What a command that settles a doubt about this file must repeat. Default: the database. */
	flagsFor?(path: string): TypedFlags;
}

export interface ImportReport {
	/** One for each plain file, with the file on disk that held it. */
	results: Array<{found: FoundFile; result: FileResult; isSample: boolean}>;
	notes: Wording[];
	isInterrupted: boolean;
}

interface InHand {
	found: FoundFile;
	transaction: FileTransaction;
	isSample: boolean;
}

/** Takes files through reading to storing, one transaction each, and accounts for every one. */
class Importer {
	readonly report: ImportReport = {results: [], notes: [], isInterrupted: false};
	/** Of the files that came, and of the readings that they took the place of. */
	readonly touchedKinds = new Set<string>();
	/** Networks that lost a file to another. */
	readonly left = new Set<Network>();
	/** Networks whose name or country this run set. */
	readonly renamed = new Set<Network>();
	readonly #waiting: Array<{doubted: Doubted; result: FileResult; storedBefore: number}> = [];
	#earlier = new Map<string, ReadOptions>();
	#stored = 0;
	/** How many of those were stored when the reader was last told of the networks. */
	#storedWhenRead = 0;
	#inHand?: InHand;
	#rows = 0;

	constructor(
		readonly run: Run,
		public options: ImportOptions,
	) {}

	/** Returns the generated files that it met, unless it is to store them. `member` picks one file of an archive. */
	async import(all: FoundFile[], storesSample: boolean, member?: string): Promise<FoundFile[]> {
		const files = this.run.db.transaction(() => this.#withoutUntouched(all)).immediate();
		const sample = new Set<FoundFile>();
		if (files.length === 0) return [];
		const standing = allKnownFiles(this.run.db);
		const known = new Set(standing.flatMap(file => (file.isWhole && isUsable(file, this.options) ? [file.hash] : [])));
		const {at, signal, onProgress} = this.options;
		const options = {...readingOptionsOf(this.options), at, networks: knownNetworks(this.run.db)};
		this.#earlier = earlierOptions(standing);
		this.#storedWhenRead = this.#stored;
		const wanted = member ? files.map(found => ({...found, member})) : files;
		let bytes = 0;
		const starts = new Map<FoundFile, number>();
		for (const found of files) {
			starts.set(found, bytes);
			bytes += found.size;
		}
		try {
			for await (const event of this.options.read({files: wanted, known, earlier: this.#earlier, options})) {
				// Events that are already waiting would never let Ctrl-C be heard.
				await breathe();
				if (signal?.aborted) break;
				if (event.type === 'begin' && event.isSample && !storesSample) sample.add(files[event.file.index]);
				else if ('file' in event) this.#meet(event, files[event.file.index]);
				else if (this.#inHand) this.#store(event, this.#inHand);
				if (event.type !== 'batch' || !this.#inHand) continue;
				const {found} = this.#inHand;
				const fraction = ((starts.get(found) ?? 0) + found.size * event.progress) / (bytes || 1);
				onProgress?.({path: found.path, fraction, rows: this.#rows + event.read});
			}
		} finally {
			this.#drop();
		}
		return [...sample];
	}

	/** Reads each doubted file again, with answers, or with none if a file that was stored since may settle it. */
	async settleDoubts(): Promise<void> {
		const given = this.options;
		const answered = new Map<string, ImportOptions>();
		for (let next = this.#waiting.shift(); next; next = this.#waiting.shift()) {
			const {doubted, result, storedBefore} = next;
			const {found, path} = doubted;
			const isWorthRetrying = storedBefore < this.#stored;
			const answers = given.signal?.aborted
				? undefined
				: isWorthRetrying
					? (answered.get(path) ?? given)
					: await given.settle?.(doubted);
			if (!answers) {
				this.#refuseDoubted(doubted, result);
				continue;
			}
			const [others, from] = [this.#waiting.splice(0), this.report.results.length];
			this.options = {...given, ...answers};
			answered.set(path, this.options);
			await this.import([found], false, path === found.path ? undefined : path);
			await this.setDetails(from);
			// A file's next question comes before another file's.
			this.#waiting.push(...others);
		}
		this.options = given;
	}

	/** Gives --name and --country to the network of the files from this result on. */
	async setDetails(from = 0): Promise<void> {
		const {name, country} = this.options;
		if (name === undefined && country === undefined) return;
		const kinds = this.report.results.slice(from).flatMap(({result}) => (isStored(result) && result.kind) || []);
		const own = networks.filter(network => network.isUsers && kinds.some(kind => isKindOf(network, kind)));
		if (own.length === 1) {
			if (await setDetails(this.run.db, own[0].id, {name, country})) this.renamed.add(own[0].id);
		} else if (kinds.length > 0)
			this.report.notes.push(
				msg('--name and --country were not used: they are for the files of one network of your own.'),
			);
	}

	skipSample(found: FoundFile): void {
		const message = msg('it is generated sample data, which never mixes with real data.');
		this.#log(found, {...noCounts, path: found.path, status: 'skipped', message}, {isSample: true});
	}

	#withoutUntouched(all: FoundFile[]): FoundFile[] {
		const rest: FoundFile[] = [];
		for (const found of all) {
			// A named file must have the last word over those named before it, which are yet to be read.
			const canTell = found.fingerprint && (rest.length === 0 || found.pathInFolder !== undefined);
			const hash = canTell ? hashOfFingerprint(this.run.db, found.fingerprint as string) : undefined;
			if (!this.#logIfUnchanged(found, {index: 0, path: found.path, hash, isMember: false})) rest.push(found);
		}
		return rest;
	}

	#logIfUnchanged(found: FoundFile, file: FileIdentity): boolean {
		const result = unchangedResult(this.run.db, found, file, this.options);
		if (result) this.#log(found, result, marksOf(found, file, this.options));
		return result !== undefined;
	}

	#meet(event: Extract<ReadEvent, {file: FileIdentity}>, found: FoundFile): void {
		const {file} = event;
		if (event.type === 'failed') {
			const kind = event.isUnknown ? null : (this.#inHand?.transaction.kind ?? null);
			this.#drop();
			const isSkipped = event.isUnknown && (file.isMember || found.pathInFolder !== undefined);
			this.#refuse(
				found,
				{
					...noCounts,
					path: file.path,
					kind,
					status: isSkipped ? 'skipped' : 'refused',
					message: event.message,
				},
				event.questions,
			);
		} else if (!this.#logIfUnchanged(found, file)) {
			const known = usableImport(this.run.db, file, this.options);
			const isSample = event.type === 'begin' ? event.isSample : contentsOf(this.run.db) === 'sample';
			const kind = event.type === 'begin' ? event.kind : known?.kind;
			// It was known when the run began, and has gone since: the sample, after a real file.
			if (kind === undefined) {
				this.skipSample(found);
				return;
			}
			const network = networks.find(({id}) => id === networkInKind(kind));
			if (network && !allDatasets().some(dataset => dataset.kind === kind)) {
				const message = msg('the network {network} takes no files of this kind.', {network: network.id});
				this.#refuse(found, {...noCounts, path: file.path, status: 'refused', message}, [whichNetwork()]);
				return;
			}
			const transaction = new FileTransaction(
				this.run,
				file.path,
				kind,
				{...marksOf(found, file, this.options), isSample},
				{
					...this.options,
					...(!file.servesMany && this.#earlier.get(file.hash ?? '')),
					...readingOptionsOf(this.options),
				},
			);
			this.#inHand = {found, transaction, isSample};
			if (known?.isWhole) this.#step(this.#inHand, known, () => transaction.commitAs(known));
		}
	}

	#store(event: Extract<ReadEvent, {type: 'batch' | 'end'}>, inHand: InHand): void {
		const {transaction} = inHand;
		if (event.type === 'end') this.#step(inHand, event.summary, () => transaction.commit(event.summary));
		else if (event.batch !== undefined) this.#step(inHand, undefined, () => void transaction.write(event.batch));
	}

	/** Takes a step with the file in hand, which ends it if the step gives a result or refuses the file. */
	#step(
		{found, transaction, isSample}: InHand,
		summary: Pick<FileResult, 'encoding' | 'read'> | undefined,
		step: () => FileResult | undefined,
	): void {
		try {
			const result = step();
			if (!result) return;
			this.#inHand = undefined;
			this.#rows += result.read;
			this.#stored++;
			for (const kind of transaction.replacedKinds) {
				this.touchedKinds.add(kind);
				const network = networkInKind(kind);
				if (network && network !== networkInKind(transaction.kind)) this.left.add(network);
			}
			this.#tell(found, result, isSample);
		} catch (error) {
			if (!(error instanceof Refusal)) throw error;
			this.#drop();
			// A refused file stores nothing, so all that was read of it counts as rejected.
			const counts = summary && {encoding: summary.encoding, read: summary.read, rejected: summary.read};
			const message = inFull(error);
			this.#refuse(
				found,
				{
					...noCounts,
					...counts,
					path: transaction.path,
					kind: transaction.kind,
					status: 'refused',
					message,
				},
				error instanceof Doubt ? error.questions : undefined,
			);
		}
	}

	#drop(): void {
		this.#inHand?.transaction.rollBack();
		this.#inHand = undefined;
	}

	#refuse(found: FoundFile, result: FileResult, questions?: Question[]): void {
		const doubted = questions && {found, path: result.path, text: result.message ?? '', questions};
		if (doubted) this.#waiting.push({doubted, result, storedBefore: this.#storedWhenRead});
		else this.#log(found, result);
	}

	#refuseDoubted(doubted: Doubted, result: FileResult): void {
		const {name} = this.run.db;
		const flags = this.options.flagsFor?.(doubted.path) ?? (databaseFlag(name) ? [['db', name]] : []);
		const commands = settlingCommands(doubted, flags).map(({command}) => `\`${command}\``);
		const message = sentences(doubted.text, msg('Settle it with {commands, list, or}.', {commands}));
		this.#log(doubted.found, {...result, message}, {}, doubted);
	}

	#log(found: FoundFile, result: FileResult, marks: FileMarks = {}, doubted?: Doubted): void {
		logFile(this.run.db, this.run.id, result, marks);
		this.#tell(found, result, marks.isSample ?? false, doubted);
	}

	#tell(found: FoundFile, result: FileResult, isSample: boolean, doubted?: Doubted): void {
		if (result.kind) this.touchedKinds.add(result.kind);
		this.report.results.push({found, result, isSample});
		this.options.onResult?.(result, doubted);
	}
}

/** Imports files as part of a run, and sets the run's outcome. */
export async function importFiles(run: Run, given: FoundFile[], options: ImportOptions): Promise<ImportReport> {
	const files = joinFoundFeeds(given);
	const {db} = run;
	const importer = new Importer(run, options);
	const before = networks.map(({id}) => id);
	// Generated files wait until the end, when it is known whether there is any real data.
	const sample = await importer.import(files, false);
	await importer.setDetails();
	await importer.settleDoubts();
	if (contentsOf(db) === 'real') for (const found of sample) importer.skipSample(found);
	else if (!options.signal?.aborted) await importer.import(sample, true);

	const {report} = importer;
	for (const {id} of networks.filter(({id, isUsers}) => isUsers && importer.left.has(id)))
		report.notes.push(...db.transaction(removeLeftBehind)(db, run.id, id));
	const order = new Map(files.map((found, index) => [found, index]));
	report.results.sort((a, b) => (order.get(a.found) ?? 0) - (order.get(b.found) ?? 0));
	report.isInterrupted = options.signal?.aborted ?? false;
	const results = report.results.map(({result}) => result);
	for (const {kind, afterRun} of allDatasets()) {
		if (!afterRun || !importer.touchedKinds.has(kind)) continue;
		report.notes.push(
			...db.transaction(afterRun)({
				db,
				runId: run.id,
				files: results,
				isInterrupted: report.isInterrupted,
				isDryRun: run.isDryRun,
			}),
		);
	}
	report.notes.push(...db.transaction(keepJoinedStations)(db, [...importer.touchedKinds]));
	for (const {id} of networks) {
		const isNew = !before.includes(id);
		if (isNew || importer.renamed.has(id)) report.notes.push(describeDetails(id, isNew));
		if (isNew) report.notes.push(...warnOfTwin(id, knownNetworks(db)));
	}
	const refused = results.filter(result => result.status === 'refused').length;
	if (refused > 0)
		Object.assign(run, {
			outcome: 'failed',
			message: msg('{refused, plural, one {# file was} other {# files were}} refused.', {refused}),
		});
	if (report.isInterrupted) run.outcome = 'interrupted';
	return report;
}

import {createHash} from 'node:crypto';
import type {Wording} from '../language/messages.ts';
import {msg} from '../language/messages.ts';
import {codeOf, inFull, Refusal} from '../model/errors.ts';
import {allBrought, brought, networkInKind} from '../model/network.ts';
import {type Document, openDocument, stranger, UnknownFile, whereToLook} from './document.ts';
import {describeFileError, type FoundFile} from './find-files.ts';
import {ReadLog, type RejectedRow} from './row.ts';
import {
	Doubt,
	type KnownNetwork,
	type OpenSource,
	type Question,
	type ReadOptions,
	type Recognised,
	type Source,
	sampleMark,
} from './source.ts';
import {type InputFile, unpack} from './unpack.ts';
import {whichNetwork} from './whose.ts';

export interface ReadRequest {
	files: FoundFile[];
	options: ReadOptions;
	/** The hashes of files that need no reading. */
	known: Set<string>;
	/** What was said of bytes that were read before, by hash. `options` come on top. */
	earlier?: Map<string, ReadOptions>;
}

export interface ReadSummary {
	encoding: string;
	read: number;
	rejected: RejectedRow[];
	notes: Wording[];
	reading?: Wording[];
}

/** Names a plain file. `index` is the requested file that holds it. */
export interface FileIdentity {
	index: number;
	path: string;
	hash?: string;
	isMember: boolean;
	servesMany?: boolean;
}

/** A plain file gives `known`, or `failed`, or `begin` and its batches and then `end` or `failed`. */
export type ReadEvent =
	| {type: 'known'; file: FileIdentity}
	| {type: 'begin'; file: FileIdentity; kind: string; isSample: boolean}
	| {type: 'batch'; batch: unknown; progress: number; read: number}
	| {type: 'end'; summary: ReadSummary}
	| {type: 'failed'; file: FileIdentity; message: Wording; isUnknown: boolean; questions?: Question[]};

export type FileReader = (request: ReadRequest) => AsyncIterable<ReadEvent>;

function failure(file: FileIdentity, error: unknown): ReadEvent {
	if (error instanceof Refusal) {
		const message = inFull(error);
		const questions = error instanceof Doubt ? error.questions : undefined;
		return {type: 'failed', file, message, isUnknown: error instanceof UnknownFile, questions};
	}
	if (!/^E[A-Z]+$/.test(codeOf(error) ?? '')) throw error;
	return {type: 'failed', file, message: describeFileError(error), isUnknown: false};
}

function usualEncodings({network, networks = []}: ReadOptions): string[] {
	const own = networks.filter(({id, isUsers}) => isUsers && id === (network ?? id));
	return [...new Set(own.flatMap(({encodings = []}) => encodings))];
}

/** A file that is being moved out of a network is no evidence that its stations are that network's. */
function optionsFor(hash: string, options: ReadOptions): ReadOptions {
	const isLeft = ({id, hashes}: KnownNetwork): boolean => id !== (options.network ?? id) && !!hashes?.includes(hash);
	return {...options, networks: options.networks?.map(each => (isLeft(each) ? {...each, names: [], codes: []} : each))};
}

async function* readPlainFile(input: InputFile, index: number, request: ReadRequest): AsyncGenerator<ReadEvent> {
	const file: FileIdentity = {index, path: input.path, isMember: input.isMember};
	try {
		const found = request.files[index];
		// A workbook's only sheet goes by the workbook's path.
		const isNamed = input.path === found.path && found.pathInFolder === undefined;
		let document = await openDocument(input, request.options.encoding, usualEncodings(request.options));
		file.hash = await input.hash();
		if (request.known.has(file.hash)) {
			yield {type: 'known', file};
			return;
		}
		const options = {...optionsFor(file.hash, {...request.earlier?.get(file.hash), ...request.options}), isNamed};
		if (options.encoding !== request.options.encoding) document = await openDocument(input, options.encoding);
		const {kind, reader, servesMany} = await recognise(document, options);
		if (servesMany) {
			// So that it is another file for each network, and no second reading of the first.
			file.hash = createHash('sha256').update(`${file.hash} ${kind}`).digest('hex');
			file.servesMany = true;
			if (request.known.has(file.hash)) {
				yield {type: 'known', file};
				return;
			}
		}
		yield {type: 'begin', file, kind, isSample: document.headText.slice(0, 500).includes(sampleMark)};
		const log = new ReadLog();
		for await (const batch of reader(log, options)) {
			yield {type: 'batch', batch, progress: input.progress(), read: log.read};
		}
		// The built-in networks' own files have headers that prove their encoding.
		const decoding = networkInKind(kind) && document.decodingNote();
		if (decoding) log.note(decoding);
		const {read, rejected, notes, reading} = log;
		yield {type: 'end', summary: {encoding: document.encoding(), read, rejected, notes, reading}};
	} catch (error) {
		yield failure(file, error);
	}
}

/** Turns files into facts, one after another. A file that fails does not stop the next. */
export async function* readFiles(request: ReadRequest): AsyncGenerator<ReadEvent> {
	for (const [index, found] of request.files.entries()) {
		try {
			if (found.problem) throw new Refusal(found.problem);
			let isAccountedFor = false;
			for await (const input of unpack(found)) {
				if (found.member && input.path !== found.member) continue;
				for await (const event of readPlainFile(input, index, request)) {
					isAccountedFor ||= !(input.isMember && event.type === 'failed' && event.isUnknown);
					yield event;
				}
			}
			if (!isAccountedFor && found.member)
				throw new Refusal(msg('it holds no file {member} that subway-tui knows.', {member: found.member}), whereToLook);
			if (!isAccountedFor) throw new UnknownFile(msg('it holds no file that subway-tui knows.'), whereToLook);
		} catch (error) {
			yield failure({index, path: found.path, isMember: false}, error);
		}
	}
}

declare module '../model/network.ts' {
	interface Parts {
		sources: Source[];
		openSources: OpenSource[];
	}
}

const sourcesOf = await brought('sources');

function firstLine({headRows, headText}: Document): {line: number; text: string} {
	const text = headRows[0]?.cells.join(',') ?? headText.trim().split('\n', 1)[0];
	return {line: headRows[0]?.line ?? 1, text: text.length > 50 ? `${text.slice(0, 50)}…` : text};
}

/** A built-in network's file would lose that network's rules in another. --columns says that this is meant. */
async function checkIsNotBuiltIn(document: Document, {network, columns}: ReadOptions): Promise<void> {
	if (!network || columns) return;
	for (const [owner, sources] of sourcesOf)
		for (const source of owner === network ? [] : sources) {
			const isOwn =
				(await source.recognise({...document, nearMisses: []})) && (source.hasOwnStations?.(document) ?? true);
			if (isOwn)
				throw new Doubt(msg('it is a file of the built-in network {owner}, not of {network}.', {owner, network}), [
					whichNetwork([owner]),
				]);
		}
}

/** Another city's table may have a built-in network's headers. Its stations show if it is of a user's network. */
async function asUsersOwn(source: Source, document: Document, options: ReadOptions): Promise<Recognised | undefined> {
	const hasUsers = !options.network && options.networks?.some(({isUsers}) => isUsers);
	if (!hasUsers || (source.hasOwnStations?.(document) ?? true)) return undefined;
	return recogniseOpenly(document, options).catch(error => {
		const isOfUsers = error instanceof Doubt && error.questions.every(({flag}) => flag !== 'network');
		if (isOfUsers || !(error instanceof Refusal)) throw error;
		return undefined;
	});
}

/** These sources are loaded only now, so that a built-in network's files do not wait for them. */
async function recogniseOpenly(document: Document, options: ReadOptions): Promise<Recognised | undefined> {
	for (const source of await allBrought('openSources')) {
		const recognised = await source.recognise(document, options);
		if (recognised) return recognised;
	}
	return undefined;
}

export async function recognise(document: Document, options: ReadOptions = {}): Promise<Recognised> {
	const sources = options.network ? (sourcesOf.get(options.network) ?? []) : [...sourcesOf.values()].flat();
	for (const method of ['recognise', 'recogniseByPosition'] as const) {
		for (const source of sources) {
			const reader = await source[method]?.(document);
			if (reader) return (await asUsersOwn(source, document, options)) ?? {kind: source.kind, reader};
		}
	}
	const [closest] = document.nearMisses.toSorted((a, b) => b.closeness - a.closeness);
	if (closest && !(closest.refusal instanceof UnknownFile)) throw closest.refusal;
	await checkIsNotBuiltIn(document, options);
	// Prose beside the data is skipped, whatever its encoding.
	const isTable = document.headRows.some(({cells}) => cells.length > 1 && cells.some(cell => /^[\d.-]+$/.test(cell)));
	if (document.encodingDoubt && (isTable || document.format === 'json')) throw document.encodingDoubt;
	const guess = sources.map(source => source.describeStranger?.(document)).find(Boolean);
	const recognised = await recogniseOpenly(document, options).catch(error => {
		// A network knows more of the files that lie beside its own.
		if (!(error instanceof UnknownFile && (closest || (guess && !options.network)))) throw error;
	});
	if (recognised) return recognised;
	if (closest) throw closest.refusal;
	if (guess) throw stranger(guess);
	throw new UnknownFile(
		msg('it is not a transit file that subway-tui knows (line {line} reads "{text}").', firstLine(document)),
		whereToLook,
	);
}

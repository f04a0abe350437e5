import {codeOf, Refusal} from '../model/errors.ts';
import {openDocument, UnknownFile, whereToLook} from './document.ts';
import {describeFileError, type FoundFile} from './find-files.ts';
import {ReadLog, type RejectedRow} from './read-log.ts';
import {recognise} from './recognise.ts';
import {type ReadOptions, sampleMark} from './source.ts';
import {type InputFile, unpack} from './unpack.ts';

export interface ReadRequest {
	files: FoundFile[];
	options: ReadOptions;
	/** The hashes of files that need no reading. */
	known: Set<string>;
}

export interface ReadSummary {
	encoding: string;
	read: number;
	duplicates: number;
	rejected: RejectedRow[];
	notes: string[];
}

/** Names a plain file. `index` is the requested file that holds it. */
export interface FileIdentity {
	index: number;
	path: string;
	hash?: string;
	isMember: boolean;
}

/** A plain file gives `known`, or `failed`, or `begin` and its batches and then `end` or `failed`. */
export type ReadEvent =
	| {type: 'known'; file: FileIdentity}
	| {type: 'begin'; file: FileIdentity; kind: string; isSample: boolean}
	| {type: 'batch'; batch: unknown; progress: number; read: number}
	| {type: 'end'; summary: ReadSummary}
	| {type: 'failed'; file: FileIdentity; message: string; isUnknown: boolean};

export type FileReader = (request: ReadRequest) => AsyncIterable<ReadEvent>;

function failure(file: FileIdentity, error: unknown): ReadEvent {
	if (error instanceof Refusal) {
		const message = [error.message, error.nextStep].filter(Boolean).join(' ');
		return {type: 'failed', file, message, isUnknown: error instanceof UnknownFile};
	}
	if (!/^E[A-Z]+$/.test(codeOf(error) ?? '')) throw error;
	return {type: 'failed', file, message: describeFileError(error), isUnknown: false};
}

async function* readPlainFile(input: InputFile, index: number, request: ReadRequest): AsyncGenerator<ReadEvent> {
	const file: FileIdentity = {index, path: input.path, isMember: input.isMember};
	try {
		const document = await openDocument(input);
		const {kind, reader} = recognise(document);
		file.hash = await input.hash();
		if (request.known.has(file.hash)) {
			yield {type: 'known', file};
			return;
		}
		yield {type: 'begin', file, kind, isSample: document.headText.slice(0, 500).includes(sampleMark)};
		const log = new ReadLog();
		for await (const batch of reader(log, request.options)) {
			yield {type: 'batch', batch, progress: input.progress(), read: log.read};
		}
		const {read, duplicates, rejected, notes} = log;
		yield {type: 'end', summary: {encoding: document.encoding(), read, duplicates, rejected, notes}};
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
				for await (const event of readPlainFile(input, index, request)) {
					isAccountedFor ||= !(input.isMember && event.type === 'failed' && event.isUnknown);
					yield event;
				}
			}
			if (!isAccountedFor) throw new UnknownFile('it holds no file that subway-tui knows.', whereToLook);
		} catch (error) {
			yield failure({index, path: found.path, isMember: false}, error);
		}
	}
}

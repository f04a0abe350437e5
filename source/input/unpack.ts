import {createHash} from 'node:crypto';
import {pipeline, Readable} from 'node:stream';
import {createGunzip} from 'node:zlib';
import {msg} from '../language/messages.ts';
import {codeOf, messageOf, Refusal} from '../model/errors.ts';
import {type Bytes, chunkSize, diskBytes, hashOf, headOf, heldBytes, holdAll} from './bytes.ts';
import {feedTables, tableAt, withFeedsJoined} from './feed-files.ts';
import type {FoundFile} from './find-files.ts';
import {checkUnpacked, limits} from './limits.ts';

/** One plain file: a file on disk, what a .gz holds, an entry of a zip, or a sheet of a workbook. */
export interface InputFile {
	path: string;
	modifiedAt: number;
	/** One of several that an archive or workbook holds. */
	isMember: boolean;
	/** Set if it is a GTFS feed: its tables, by name. */
	tables?: Map<string, InputFile>;
	open(): AsyncIterable<Buffer>;
	hash(): Promise<string>;
	/** How much of the file on disk has been read, from 0 to 1. */
	progress(): number;
}

export interface Member extends Bytes {
	name: string;
	modifiedAt?: number;
	/** The members of a feed, which it stands for. */
	parts?: Member[];
}

interface Packed {
	path: string;
	modifiedAt: number;
	bytes: Bytes;
	location?: string;
	depth: number;
	/** Its part of the file on disk. */
	part: [start: number, length: number];
}

async function* gunzip(bytes: Bytes): AsyncGenerator<Buffer> {
	let unpacked = 0;
	try {
		// Errors surface through the iteration below.
		for await (const chunk of pipeline(Readable.from(bytes.open()), createGunzip({chunkSize}), () => {})) {
			unpacked += chunk.length;
			checkUnpacked(unpacked, bytes.size);
			yield chunk;
		}
	} catch (error) {
		if (!codeOf(error)?.startsWith('Z_')) throw error;
		throw new Refusal(
			msg('the gzip data is cut off or damaged ({detail}).', {detail: messageOf(error)}),
			msg('Download it again.'),
		);
	}
}

function plainFile({path, modifiedAt, bytes, depth, part}: Packed, isGzip: boolean): InputFile {
	let consumed = 0;
	const counting: Bytes = {
		size: bytes.size,
		async *open() {
			consumed = 0;
			for await (const chunk of bytes.open()) {
				consumed += chunk.length;
				yield chunk;
			}
		},
	};
	return {
		path,
		modifiedAt,
		isMember: depth > 0,
		open: () => (isGzip ? gunzip(counting) : counting.open()),
		hash: () => hashOf(bytes),
		progress: () => part[0] + part[1] * (consumed / (bytes.size || 1)),
	};
}

/** A GTFS feed. Its own text is only the names of its tables. */
function feedFile(
	{path, modifiedAt, isMember}: Pick<InputFile, 'path' | 'modifiedAt' | 'isMember'>,
	parts: InputFile[],
): InputFile {
	const tables = new Map(parts.flatMap(part => [tableAt(part.path) ?? []].flat().map(name => [name, part])));
	return {
		path,
		modifiedAt,
		isMember,
		tables,
		open: heldBytes(Buffer.from([...tables.keys()].join('\n'))).open,
		async hash() {
			const hash = createHash('sha256');
			for (const name of feedTables) hash.update((await tables.get(name)?.hash()) ?? name);
			return hash.digest('hex');
		},
		progress: () => tables.get('stop_times.txt')?.progress() ?? 0,
	};
}

async function* unpackBytes(packed: Packed): AsyncGenerator<InputFile> {
	// A member that cannot be opened is refused by itself, when it is read.
	const magic = (await headOf(packed.bytes, 4).catch(() => Buffer.alloc(0))).toString('hex');
	if (magic !== '504b0304' && magic !== '504b0506') {
		yield plainFile(packed, magic.startsWith('1f8b'));
		return;
	}
	if (packed.depth >= limits.archiveDepth) {
		throw new Refusal(
			msg('it holds archives more than {most} deep.', {most: limits.archiveDepth}),
			msg('Unpack it first.'),
		);
	}
	const {openZip} = await import('./zip.ts');
	const zip = await openZip(packed.location ?? (await holdAll(packed.bytes)), packed.bytes.size);
	try {
		const isWorkbook = zip.members.some(member => member.name === 'xl/workbook.xml');
		const members = isWorkbook
			? await (await import('./workbook.ts')).readSheets(packed.bytes, zip.members)
			: zip.members;
		const files = withFeedsJoined(
			members,
			({name}) => name,
			(parts, name) => ({...parts[0], name, parts}),
		);
		const length = packed.part[1] / files.length;
		for (const [index, file] of files.entries()) {
			const isWhole = files.length === 1 && (isWorkbook || file.parts !== undefined);
			const inside = (member: Member): Packed => ({
				path: `${packed.path}/${member.name}`,
				modifiedAt: member.modifiedAt ?? packed.modifiedAt,
				bytes: member,
				depth: packed.depth + 1,
				part: [packed.part[0] + index * length, length],
			});
			const own = {...inside(file), ...((isWhole || file.name === '.') && {path: packed.path})};
			if (!file.parts) yield* unpackBytes(own);
			else
				yield feedFile(
					{...own, isMember: !isWhole || packed.depth > 0},
					file.parts.map(part => plainFile(inside(part), false)),
				);
		}
	} finally {
		zip.close();
	}
}

function onDisk({path, location, size, modifiedAt}: FoundFile): Packed {
	return {path, modifiedAt, location, bytes: diskBytes(location, size), depth: 0, part: [0, 1]};
}

/** The plain files that a file on disk holds, told apart by their first bytes and never by name. */
export async function* unpack(found: FoundFile): AsyncGenerator<InputFile> {
	if (!found.parts) yield* unpackBytes(onDisk(found));
	else
		yield feedFile(
			{...found, isMember: false},
			found.parts.map(part => plainFile(onDisk(part), false)),
		);
}

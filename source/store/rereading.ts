// Whether bytes that come again need a second reading. With other flags they were read wrongly before, so the new
// reading takes the old one's place.

import {resolve} from 'node:path';
import {isDeepStrictEqual} from 'node:util';
import type {FoundFile} from '../input/find-files.ts';
import type {FileIdentity} from '../input/read-files.ts';
import type {ReadOptions} from '../input/source.ts';
import {msg} from '../language/messages.ts';
import {isKindOf, networks} from '../model/network.ts';
import {hasLastWord, isReplaced} from './contributions.ts';
import type {Database} from './database.ts';
import {datasetOf} from './datasets.ts';
import {
	allKnownFiles,
	type FileMarks,
	type FileResult,
	type KnownFile,
	knownFile,
	standsAt,
	untouchedFile,
} from './file-log.ts';

const readingFlags = ['network', 'columns', 'direction', 'year', 'encoding', 'repeats', 'dateOrder'] as const;

/** Those of the options that were given, and change what a file is read as. */
export const readingOptionsOf = (options: ReadOptions): ReadOptions =>
	Object.fromEntries(readingFlags.flatMap(flag => (options[flag] === undefined ? [] : [[flag, options[flag]]])));

/** Whether these options say nothing that an earlier reading did not follow. */
export function wasReadAs({kind, readWith}: Pick<KnownFile, 'kind' | 'readWith'>, options: ReadOptions): boolean {
	const before: ReadOptions = JSON.parse(readWith ?? '{}');
	before.network ??= networks.find(network => isKindOf(network, kind))?.id;
	return readingFlags.every(flag => options[flag] === undefined || isDeepStrictEqual(options[flag], before[flag]));
}

/** By hash. Bytes that are read again keep the flags that are not given anew, so that mending one loses no other. */
export const earlierOptions = (files: KnownFile[]): Map<string, ReadOptions> =>
	new Map(files.flatMap(({hash, readWith}) => (readWith ? [[hash, JSON.parse(readWith)]] : [])));

type Rules = ReadOptions & {shouldReplace?: boolean; isStrict?: boolean; isLive?: boolean};

/** Whether bytes that were imported before need no second reading. */
export function isUsable(known: KnownFile, rules: Rules, isUntouched = false): boolean {
	if (!wasReadAs(known, rules)) return false;
	if (rules.shouldReplace || (datasetOf(known.kind).isAlwaysRead && !isUntouched)) return false;
	// --strict must refuse a file with rejected rows, even one that went in before.
	return !(rules.isStrict && known.rejected > 0);
}

export function usableImport(db: Database, {hash}: FileIdentity, rules: Rules): KnownFile | undefined {
	const known = hash ? knownFile(db, hash) : undefined;
	if (!known || isUsable(known, rules)) return known;
	// A list of stations can stand for several networks.
	return allKnownFiles(db).findLast(other => other.hash === hash && isUsable(other, rules));
}

/** What a file is known again by. */
export function marksOf(found: FoundFile, file: FileIdentity, {isLive}: Rules): FileMarks & {location: string} {
	const isNamed = found.pathInFolder === undefined;
	return {
		location: found.location === found.path ? resolve(file.path) : file.path,
		hash: file.hash,
		// Named again, it may be meant for another network.
		fingerprint: file.isMember || (file.servesMany && isNamed) ? undefined : found.fingerprint,
		isLive,
		isNamed,
	};
}

/** For a file that changes nothing. One in a folder keeps its place in the order; one that is named, or a new copy, goes last. */
export function unchangedResult(
	db: Database,
	found: FoundFile,
	file: FileIdentity,
	rules: Rules,
): FileResult | undefined {
	const marks = marksOf(found, file, rules);
	// Else a folder that is imported every night would contribute its files anew each time.
	const same = marks.isNamed || rules.at ? undefined : untouchedFile(db, marks);
	const known = same && isUsable(same, rules, true) ? same : usableImport(db, file, rules);
	if (!known || (known.isWhole && !standsAt(db, known, marks.location))) return undefined;
	const {kind, encoding, read, rejected, id} = known;
	const {shelf} = datasetOf(kind);
	if (marks.isNamed && !hasLastWord(db, shelf, id)) return undefined;
	const message = isReplaced(db, shelf, id) ? msg('A newer file has replaced it. Name it to use it again.') : null;
	return {
		path: file.path,
		kind,
		encoding,
		status: 'unchanged',
		read,
		stored: 0,
		duplicates: read - rejected,
		rejected,
		message,
	};
}

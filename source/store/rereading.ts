// Bytes that are given again with other flags were read wrongly before, so the new reading takes the old one's place.

import {isDeepStrictEqual} from 'node:util';
import type {ReadOptions} from '../input/source.ts';
import {isKindOf, networks} from '../model/network.ts';
import type {KnownFile} from './file-log.ts';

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

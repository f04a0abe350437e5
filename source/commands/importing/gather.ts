import {createReadStream} from 'node:fs';
import {type FoundFile, findFiles, isPipe} from '../../input/find-files.ts';
import type {Spool} from '../../input/spool.ts';
import {Failure} from '../../model/errors.ts';
import type {Invocation} from '../command.ts';
import {isS3Path} from './s3-path.ts';

/** The files that the operands name, each with its bytes on this machine. */
export async function gather(invocation: Invocation, spool: Spool, signal: AbortSignal): Promise<FoundFile[]> {
	const {operands, database, value} = invocation;
	const groups: FoundFile[][] = [];
	for (const path of operands) {
		if (path === '-') groups.push([await spool.add(path, process.stdin, signal)]);
		else if (isS3Path(path)) {
			const {gatherObjects} = await import('./gather-objects.ts');
			groups.push(await gatherObjects(path, invocation, spool, signal));
		} else if (isPipe(path)) groups.push([await spool.add(path, createReadStream(path), signal)]);
		else groups.push(findFiles(path, {database, archive: value('archive')}));
	}
	const files = groups.flat();
	if (files.length > 0) return files;
	throw new Failure(
		`${operands.join(', ')}: there are no files there.`,
		'`subway-tui import --help` says which files to download.',
	);
}

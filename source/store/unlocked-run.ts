import {messageOf} from '../model/errors.ts';
import {openForWriting} from './connection.ts';
import {explainDatabaseError} from './database-errors.ts';
import {takeTurn, type Waiting} from './lock.ts';
import {type Outcome, type RunOptions, withRun} from './runs.ts';

async function finish(path: string, id: number, outcome: Outcome, message: string, waiting: Waiting): Promise<void> {
	const endTurn = await takeTurn(path, waiting);
	try {
		const db = openForWriting(path);
		try {
			const update = db.prepare('UPDATE runs SET finished_at = ?, outcome = ?, message = ? WHERE id = ?');
			update.run(new Date().toISOString(), outcome, message, id);
		} finally {
			db.close();
		}
	} catch (error) {
		throw explainDatabaseError(error, path);
	} finally {
		endTurn();
	}
}

/**
 * Records `work` as a run in the history, but has the database to itself only to write that record. It is for
 * work that only reads the database and waits on a network, which must not hold up imports.
 */
export async function withUnlockedRun<Result>(
	path: string,
	options: RunOptions & {describe(result: Result): string},
	work: () => Promise<Result>,
): Promise<Result> {
	const id = await withRun(path, options, async run => {
		run.outcome = 'running';
		return run.id;
	});
	let result: Result;
	try {
		result = await work();
	} catch (error) {
		const outcome = options.signal?.aborted ? 'interrupted' : 'failed';
		// If this fails too, the next run marks this one as interrupted.
		await finish(path, id, outcome, outcome === 'failed' ? messageOf(error) : 'Stopped.', options).catch(() => {});
		throw error;
	}
	await finish(path, id, 'ok', options.describe(result), options);
	return result;
}

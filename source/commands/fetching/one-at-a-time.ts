let last: Promise<unknown> = Promise.resolve();

/**
 * Queues this process's uses of the database. The lock file is not enough between the jobs of one `watch`:
 * looking at the database's header while another job has it open would drop that job's locks.
 */
export function oneAtATime<Result>(work: () => Result | Promise<Result>): Promise<Result> {
	const result = last.then(work);
	last = result.catch(() => {});
	return result;
}

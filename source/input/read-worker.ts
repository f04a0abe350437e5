// The entry point of the thread that parses files while the main thread writes them.
import '../networks/index.ts';
import {parentPort, workerData} from 'node:worker_threads';
import type {ReadRequest} from './read-files.ts';

export interface WorkerData {
	request: ReadRequest;
	/** How many events the main thread has taken. */
	taken: Int32Array;
}

// Running only a little ahead of the writer keeps memory flat.
const mostAhead = 24;

async function send({request, taken}: WorkerData): Promise<void> {
	// It loads the networks' sources, so the bundler must not put it before the registry.
	const {readFiles} = await import('./read-files.ts');
	let sent = 0;
	for await (const event of readFiles(request)) {
		parentPort?.postMessage(event);
		sent++;
		for (let seen = Atomics.load(taken, 0); sent - seen > mostAhead; seen = Atomics.load(taken, 0)) {
			Atomics.wait(taken, 0, seen);
		}
	}
	parentPort?.postMessage(null);
}

// A rejection reaches the main thread as the worker's error.
void send(workerData as WorkerData);

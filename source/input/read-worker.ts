// The entry point of the thread that parses files while the main thread writes them.
import '../networks/index.ts';
import {parentPort, workerData} from 'node:worker_threads';
import {sum} from 'd3-array';
import type {ReadEvent, ReadRequest} from './read-files.ts';

export interface WorkerData {
	request: ReadRequest;
	/** How many events the main thread has taken. */
	taken: Int32Array;
}

// Running only a little ahead of the writer keeps memory flat. A month of hours by fare is 30 MB alone.
const mostAhead = {events: 24, bytes: 24e6};

const bytesIn = (event: ReadEvent): number =>
	event.type === 'batch'
		? sum(Object.values(event.batch ?? {}), part => (ArrayBuffer.isView(part) ? part.byteLength : 0))
		: 0;

async function send({request, taken}: WorkerData): Promise<void> {
	// It loads the networks' sources, so the bundler must not put it before the registry.
	const {readFiles} = await import('./read-files.ts');
	let sent = 0;
	const sizes: number[] = [];
	const isTooFar = (ahead: number): boolean => ahead > mostAhead.events || sum(sizes.slice(0, ahead)) > mostAhead.bytes;
	for await (const event of readFiles(request)) {
		parentPort?.postMessage(event);
		sent++;
		// Newest first.
		sizes.unshift(bytesIn(event));
		sizes.splice(mostAhead.events);
		for (let seen = Atomics.load(taken, 0); isTooFar(sent - seen); seen = Atomics.load(taken, 0)) {
			Atomics.wait(taken, 0, seen);
		}
	}
	parentPort?.postMessage(null);
}

// A rejection reaches the main thread as the worker's error.
void send(workerData as WorkerData);

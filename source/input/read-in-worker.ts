import {on} from 'node:events';
import {Worker} from 'node:worker_threads';
import type {ReadEvent, ReadRequest} from './read-files.ts';
import type {WorkerData} from './read-worker.ts';

/** Below this, starting a thread takes longer than it saves. */
const leastBytes = 3 * 1024 * 1024;

/** `readFiles` on another thread, when there is enough to read. It needs the built worker beside this file. */
export async function* readInWorker(request: ReadRequest): AsyncGenerator<ReadEvent> {
	if (request.files.reduce((size, file) => size + file.size, 0) < leastBytes) {
		yield* (await import('./read-files.ts')).readFiles(request);
		return;
	}
	const workerData: WorkerData = {request, taken: new Int32Array(new SharedArrayBuffer(4))};
	const worker = new Worker(new URL('./read-worker.js', import.meta.url), {workerData});
	try {
		for await (const [event] of on(worker, 'message')) {
			if (event === null) return;
			Atomics.add(workerData.taken, 0, 1);
			Atomics.notify(workerData.taken, 0);
			yield event;
		}
	} finally {
		await worker.terminate();
	}
}

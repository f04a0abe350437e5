import {AsyncLocalStorage} from 'node:async_hooks';
import {createServer, type IncomingMessage, type ServerResponse} from 'node:http';
import {createServer as createSecureServer} from 'node:https';
import type {AddressInfo} from 'node:net';
import {setTimeout as sleep} from 'node:timers/promises';
import {aroundEach, onTestFinished, type TestContext} from 'vitest';
import {freshApp} from './app.ts';

const currentTest = new AsyncLocalStorage<TestContext>();

/** Call it in a file that has concurrent tests, where Vitest's own `onTestFinished` cannot tell which is running. */
export const allowConcurrentTests = () => aroundEach((runTest, context) => currentTest.run(context, runTest));

const afterTest = (cleanUp: () => void) => (currentTest.getStore()?.onTestFinished ?? onTestFinished)(cleanUp);

export interface Call {
	url: URL;
	request: IncomingMessage;
	response: ServerResponse;
	at: number;
}

/** Answers a call. Returning false leaves it to the honest server. */
export type Fault = (call: Call) => unknown;

export function reply({response}: Call, body: unknown, status = 200, headers = {}) {
	response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));
}

export const faults = {
	status:
		(status: number, body: unknown = '', headers = {}): Fault =>
		call =>
			reply(call, body, status, headers),
	stall: () => {},
	stallHalfway: ({response}: Call) => void response.writeHead(200).write('[{"kenteken":'),
	breakOff: ({response}: Call) =>
		void response.writeHead(200, {'content-length': 9000}).write('[{"kenteken":', () => response.destroy()),
	webPage: (call: Call) => reply(call, '<!DOCTYPE html><html><body><h1>Down for maintenance</h1></body></html>'),
};

/** A web service on loopback, for the length of one test. `next` holds faults for one call each; `fault` lasts. */
export async function standIn(answer: (call: Call) => void, tls?: {key: Buffer; cert: Buffer}) {
	const service = {address: '', calls: [] as Call[], next: [] as Fault[], fault: undefined as Fault | undefined};
	const server = tls ? createSecureServer(tls) : createServer();
	server.on('request', (request, response) => {
		const call = {url: new URL(request.url, service.address), request, response, at: performance.now()};
		service.calls.push(call);
		const fault = service.next.shift() ?? service.fault;
		if (!fault || fault(call) === false) answer(call);
	});
	await new Promise<void>(resolve => server.listen(0, '127.0.0.1', resolve));
	service.address = `${tls ? 'https' : 'http'}://127.0.0.1:${(server.address() as AddressInfo).port}`;
	const close = () => void server.close().closeAllConnections();
	afterTest(close);
	return Object.assign(service, {close});
}

/** An app whose every service is at `address`, so that no test can reach a real one, and which retries at once. */
export function appFor(address: string, env: Record<string, string> = {}) {
	const names = ['SEOUL_API_URL', 'NS_API_URL', 'RDW_API_URL', 'MTA_API_URL', 'S3_ENDPOINT_URL'];
	const app = freshApp({
		...Object.fromEntries(names.map(name => [name, address])),
		SUBWAY_TUI_BACKOFF: '0.01',
		SUBWAY_TUI_RETRIES: '2',
		...env,
	});
	return {
		...app,
		/** Starts `watch`, and ends it with the test. */
		watch(...args: string[]) {
			const watcher = app.start('watch', ...args);
			afterTest(() => void watcher.child.kill('SIGKILL'));
			const count = (text: string) => (watcher.seen.stdout + watcher.seen.stderr).split(text).length - 1;
			return {
				...watcher,
				count,
				logs: (text: string, times = 1) =>
					until(
						() => count(text) >= times,
						() => `"${text}" in:\n${watcher.seen.stdout}${watcher.seen.stderr}`,
					),
				stop() {
					watcher.child.kill('SIGTERM');
					return watcher.finished;
				},
			};
		},
	};
}

export async function until(isDone: () => unknown, describe = () => String(isDone)) {
	for (const deadline = Date.now() + 90_000; !(await isDone()); await sleep(25))
		if (Date.now() > deadline) throw new Error(`Waited in vain for ${describe()}`);
}

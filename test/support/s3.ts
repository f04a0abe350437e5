import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {mkdtempSync, openSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import {type AddressInfo, createServer} from 'node:net';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {AwsClient} from 'aws4fetch';
import {XMLParser} from 'fast-xml-parser';
import {hasProgram} from './programs.ts';
import {until} from './stand-in.ts';

export const hasS3Server = hasProgram('weed');

export const s3Keys = {
	writer: {accessKey: 'WRITERKEYOFTHETEST', secretKey: 'writer/secret+ofTheTest'},
	reader: {accessKey: 'READERKEYOFTHETEST', secretKey: 'reader/secret+ofTheTest'},
};

/** Anyone may read this one. */
export const publicBucket = 'open-data';

const parts = ['s3', 'master', 'volume', 'filer'];

async function freePorts(count: number) {
	const servers = Array.from({length: count}, () => createServer().listen(0, '127.0.0.1'));
	await Promise.all(servers.map(server => once(server, 'listening')));
	const ports = servers.map(server => (server.address() as AddressInfo).port);
	await Promise.all(servers.map(server => once(server.close(), 'close')));
	return ports;
}

async function startWeed(folder: string) {
	const identities = [
		{name: 'writer', credentials: [s3Keys.writer], actions: ['Admin', 'Read', 'List', 'Write']},
		{name: 'reader', credentials: [s3Keys.reader], actions: ['Read', 'List']},
		{name: 'anonymous', actions: [`Read:${publicBucket}`, `List:${publicBucket}`]},
	];
	writeFileSync(join(folder, 's3.json'), JSON.stringify({identities}));
	const ports = await freePorts(8);
	const flags = [
		...parts.flatMap((part, index) => [`-${part}.port=${ports[index]}`, `-${part}.port.grpc=${ports[index + 4]}`]),
		...['-ip=127.0.0.1', '-ip.bind=127.0.0.1', '-master.telemetry=false', '-s3.port.iceberg=0', '-s3.iam=false'],
		...['-s3', '-s3.config=s3.json', '-dir=.', '-s3.localSocket=s3.sock', '-filer.localSocket=filer.sock'],
		...['-master.volumeSizeLimitMB=64', '-volume.max=1000', '-volume.minFreeSpace=0'],
	];
	const log = openSync(join(folder, 'log'), 'w');
	const env = {PATH: process.env.PATH, HOME: folder, TMPDIR: folder, WEED_MASTER_VOLUME_GROWTH_COPY_1: '1'};
	return {child: spawn('weed', ['server', ...flags], {cwd: folder, env, stdio: ['ignore', log, log]}), ports};
}

/** A real S3 server on loopback, which checks signatures. */
export async function startS3() {
	const folder = mkdtempSync(join(process.env.SUBWAY_TUI_TEST_SCRATCH ?? tmpdir(), 's3-'));
	const {child, ports} = await startWeed(folder);
	const ended = once(child, 'exit');
	const address = `http://127.0.0.1:${ports[0]}`;
	const {accessKey: accessKeyId, secretKey: secretAccessKey} = s3Keys.writer;
	const client = new AwsClient({accessKeyId, secretAccessKey, service: 's3', region: 'us-east-1', retries: 2});
	async function call(method: string, path: string, body?: string | Buffer, search = '') {
		const url = `${address}/${path.split('/').map(encodeURIComponent).join('/')}${search}`;
		const response = await client.fetch(url, {method, body});
		const bytes = Buffer.from(await response.arrayBuffer());
		if (!response.ok) throw new Error(`${method} ${path}: ${response.status} ${bytes}`);
		return bytes;
	}
	let buckets = 0;
	const server = {
		address,
		/** A new bucket with these objects. */
		async bucket(objects: Record<string, string | Buffer> = {}, name = `bucket-${++buckets}`) {
			await call('PUT', name);
			const put = (key: string, body: string | Buffer) => call('PUT', `${name}/${key}`, body);
			for (const [key, body] of Object.entries(objects)) await put(key, body);
			return {
				url: `s3://${name}`,
				put,
				get: async (key: string) => String(await call('GET', `${name}/${key}`)),
				async keys() {
					const parser = new XMLParser({parseTagValue: false, isArray: tag => tag === 'Contents'});
					const {Contents = []} = parser.parse(await call('GET', name, undefined, '?list-type=2')).ListBucketResult;
					return Contents.map(({Key}) => Key).sort();
				},
			};
		},
		async stop() {
			child.kill('SIGKILL');
			await ended;
			// SeaweedFS puts these in /tmp, whatever it is told.
			for (const [index, part] of parts.entries())
				rmSync(`/tmp/seaweedfs-${part}-grpc-${ports[index + 4]}.sock`, {force: true});
		},
	};
	try {
		const log = () => `SeaweedFS:\n${readFileSync(join(folder, 'log'), 'utf8').slice(-2000)}`;
		await until(() => {
			if (child.exitCode !== null) throw new Error(log());
			return server.bucket({ready: 'x'.repeat(5000)}).catch(() => false);
		}, log);
	} catch (error) {
		await server.stop();
		throw error;
	}
	return server;
}

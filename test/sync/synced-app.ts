import {cpSync, readdirSync, readFileSync} from 'node:fs';
import {dirname, join} from 'node:path';
import {gunzipSync} from 'node:zlib';
import {afterAll, beforeAll, expect} from 'vitest';
import {type App, freshApp} from '../support/app.ts';
import {type PostgresServer, startPostgres} from '../support/postgres.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {projectRoot} from '../support/shared.ts';

export const may = ['20190501,2호선,강남,100,90,20190504', '20190531,1호선,시청,200,190,20190603'];
export const june = ['20190601,2호선,강남,400,390,20190604'];

export const sumsByMonth = `SELECT substr(CAST(use_date AS text), 1, 6) AS month, CAST(count(*) AS text) AS rows,
	CAST(sum(pass_in) AS text) AS boardings, CAST(sum(pass_out) AS text) AS alightings
	FROM subway_passengers GROUP BY 1 ORDER BY 1`;

export const localSums = async (app: App) => (await app.rows('sql', sumsByMonth)).map(Object.values);

let files = 0;
export const importDays = (app: App, ...rows: string[]) =>
	app.ok('import', app.write(`days-${++files}.csv`, dailyFile(...rows)));

export const importLines = (app: App, ...lines: string[]) =>
	app.ok('import', app.write(`file-${++files}.csv`, `${lines.join('\n')}\n`));

const archiveHeader = [
	'Service:RDT-ID,Service:Date,Service:Type,Service:Company,Service:Train number,Service:Completely cancelled',
	'Service:Partly cancelled,Service:Maximum delay,Stop:RDT-ID,Stop:Station code,Stop:Station name,Stop:Arrival time',
	'Stop:Arrival delay,Stop:Arrival cancelled,Stop:Departure time,Stop:Departure delay,Stop:Departure cancelled',
].join();
export const train = (id: number, time: string, minutesLate: number, isCancelled = false) =>
	`${id},${time.slice(0, 10)},Intercity,NS,${id},false,false,0,${id},UT,Utrecht Centraal,,,,${time},${minutesLate},${isCancelled}`;

export const importTrains = (app: App, ...trains: string[]) => importLines(app, archiveHeader, ...trains);

export const sampleFolder = join(projectRoot, 'data', 'sample');

/** A folder with the start of each of the sample's files, which fills every table at a fraction of the cost. */
export function shortSample() {
	const {folder, write} = freshApp();
	for (const name of readdirSync(sampleFolder)) {
		const bytes = readFileSync(join(sampleFolder, name));
		const lines = String(name.endsWith('.gz') ? gunzipSync(bytes) : bytes).split(/(?<=\n)/, 300);
		write(name.replace(/\.gz$/, ''), lines.join(''));
	}
	return folder;
}

const imported = new Map<string, string>();

/** An app that has imported these rows. The same rows are imported only once. */
export async function appWith(rows: string[], env?: Record<string, string>) {
	const app = freshApp(env);
	if (rows.length === 0) return app;
	const key = rows.join('\n');
	if (!imported.has(key)) {
		const original = freshApp();
		await importDays(original, ...rows);
		imported.set(key, dirname(original.database));
	}
	cpSync(imported.get(key), dirname(app.database), {recursive: true});
	return app;
}

/** Syncs, and names what it sent: "subway_passengers 2019-05". */
export async function sent(app: App, ...args: string[]) {
	const {months} = JSON.parse(await app.ok('sync', ...args, '--format', 'json'));
	return months.filter(({status}) => status === 'sent').map(({table, month}) => `${table} ${month ?? ''}`.trim());
}

export async function expectFailure(app: App, url: string, said: string | RegExp, ...flags: string[]) {
	const saying = typeof said === 'string' ? expect.stringContaining(said) : expect.stringMatching(said);
	const {code, stdout, stderr} = await app.run('sync', url, '--debug', ...flags);
	expect({code, stderr}).toEqual({code: 1, stderr: saying});
	expect((await app.rows('history'))[0]).toMatchObject({
		command: 'sync',
		outcome: 'failed',
		message: saying,
	});
	expect(stdout + stderr + readFileSync(app.database, 'latin1')).not.toContain('s3cret');
}

/** Holds up whoever inserts a row of that day, until `gate` ends. */
export async function holdAt(postgres: Awaited<ReturnType<PostgresServer['freshDatabase']>>, day: string) {
	const gate = await postgres.connect();
	await gate.query(`
		CREATE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_advisory_xact_lock(1); RETURN NEW; END';
		CREATE TRIGGER hold BEFORE INSERT ON subway_passengers FOR EACH ROW WHEN (NEW.use_date = '${day}') EXECUTE FUNCTION hold();
		SELECT pg_advisory_lock(1)`);
	const waiting = async () => (await gate.query('SELECT 1 FROM pg_locks WHERE NOT granted')).rowCount;
	return {gate, waiting};
}

/** Gives the enclosing `describe` a server. */
export function withServer(options?: () => Parameters<typeof startPostgres>[0]) {
	let server: PostgresServer;
	beforeAll(async () => {
		server = await startPostgres(options?.());
	});
	afterAll(() => server?.stop());
	return {
		server: () => server,
		/** An app that has imported these rows, and the empty Postgres database that its DATABASE_URL names. */
		async setUp(...rows: string[]) {
			const postgres = await server.freshDatabase();
			return {app: await appWith(rows, {DATABASE_URL: postgres.url}), postgres};
		},
	};
}

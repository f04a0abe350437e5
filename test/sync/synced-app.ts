import {afterAll, beforeAll} from 'vitest';
import {type App, freshApp} from '../support/app.ts';
import {type PostgresServer, startPostgres} from '../support/postgres.ts';
import {dailyFile} from '../support/seoul-files.ts';

export const may = ['20190501,2호선,강남,100,90,20190504', '20190531,1호선,시청,200,190,20190603'];
export const june = ['20190601,2호선,강남,400,390,20190604'];

export const sumsByMonth = `SELECT substr(CAST(use_date AS text), 1, 6) AS month, CAST(count(*) AS text) AS rows,
	CAST(sum(pass_in) AS text) AS boardings, CAST(sum(pass_out) AS text) AS alightings
	FROM subway_passengers GROUP BY 1 ORDER BY 1`;

export const localSums = async (app: App) => (await app.rows('sql', sumsByMonth)).map(Object.values);

let files = 0;
export const importDays = (app: App, ...rows: string[]) =>
	app.ok('import', app.write(`days-${++files}.csv`, dailyFile(...rows)));

/** Syncs, and names what it sent: "subway_passengers 2019-05". */
export async function sent(app: App, ...args: string[]) {
	const {months} = JSON.parse(await app.ok('sync', ...args, '--format', 'json'));
	return months.filter(({status}) => status === 'sent').map(({table, month}) => `${table} ${month ?? ''}`.trim());
}

/** Gives the enclosing `describe` a server. */
export function withServer(options?: Parameters<typeof startPostgres>[0]) {
	let server: PostgresServer;
	beforeAll(async () => {
		server = await startPostgres(options);
	});
	afterAll(() => server?.stop());
	return {
		server: () => server,
		/** An app that has imported these rows, and the empty Postgres database that its DATABASE_URL names. */
		async setUp(...rows: string[]) {
			const postgres = await server.freshDatabase();
			const app = freshApp({DATABASE_URL: postgres.url});
			if (rows.length > 0) await importDays(app, ...rows);
			return {app, postgres};
		},
	};
}

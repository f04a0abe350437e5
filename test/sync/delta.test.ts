import {cpSync, readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {exportDelta} from '../../source/sync/export/export-delta.ts';
import {type App, freshApp} from '../support/app.ts';
import {deltalake, hasDeltalake, versionsOfDays} from './deltalake.ts';
import {contents, exported} from './exported-app.ts';
import {appWith, importDays, june, may, shortSample} from './synced-app.ts';

const toDelta = ['export', 'lake', '--format', 'delta'];
const days = 'lake/subway_passengers';
const [inMay, inJune] = [
	['201905', 2, 300],
	['201906', 1, 400],
];
const revisedJune = '20190601,2호선,강남,555,390,20190704';

const logOf = (app: App, name = '') => join(app.folder, days, '_delta_log', name);
const commitOf = (app: App, version: number) => logOf(app, `${String(version).padStart(20, '0')}.json`);

async function committed() {
	const app = await appWith([...may, ...june]);
	expect(await app.ok(...toDelta)).toContain('version 0: wrote 2019-05 to 2019-06 (3 rows)');
	return app;
}

async function expectRefusal(app: App, said: string, args = toDelta) {
	const before = contents(app);
	expect(await app.run(...args)).toMatchObject({code: 1, stderr: expect.stringContaining(said)});
	expect(contents(app)).toEqual(before);
}

test('a run with no change commits nothing, even from a database that was rebuilt', async () => {
	const app = await committed();
	const before = contents(app);
	expect(await app.ok(...toDelta)).toContain('Nothing to commit');
	const rebuilt = await appWith([...june, ...may]);
	expect(await app.ok(...toDelta, '--db', rebuilt.database)).toContain('Nothing to commit');
	expect(contents(app)).toEqual(before);
	const written = [];
	await exportDelta({
		database: rebuilt.database,
		folder: join(app.folder, 'lake'),
		onProgress: ({name}) => written.push(name),
	});
	expect(written).toEqual([]);
});

test("another database's months stay, and so do those outside the period", async () => {
	const app = await committed();
	const other = await appWith(['20190701,2호선,강남,7,7,20190704']);
	expect(await app.ok(...toDelta, '--db', other.database)).toContain(
		'wrote 2019-07 (1 row); 2019-05 to 2019-06 from another writer, left alone',
	);
	await app.ok('undo', '--yes');
	expect(await app.ok(...toDelta, '--period', '2019-06')).toMatch(/version 2: 2019-06 removed$/m);
});

test('a file that was lost is written again', async () => {
	const app = await committed();
	rmSync(join(app.folder, days, 'month=201906'), {recursive: true});
	expect(await app.ok(...toDelta)).toContain('version 1: wrote 2019-06 (1 row); 1 month unchanged');
});

test('plain files and Delta tables never share a folder', async () => {
	await expectRefusal(await exported(), 'holds a plain export');
	const app = await committed();
	await expectRefusal(app, 'is a Delta table', ['export', 'lake']);
	await expectRefusal(app, 'is itself a Delta table', ['export', days, '--format', 'delta']);
	await expectRefusal(app, 'no rows to export', [...toDelta, '--period', '2024']);
	await expectRefusal(app, '(ridership_hours) has no rows', [...toDelta, '--table', 'ridership_hours']);
});

test('a log with a gap or a broken commit is refused', async () => {
	const app = await committed();
	await importDays(app, revisedJune);
	await app.ok(...toDelta);
	writeFileSync(commitOf(app, 1), readFileSync(commitOf(app, 1)).subarray(0, 300));
	await expectRefusal(app, 'cannot be read');
	rmSync(commitOf(app, 0));
	await expectRefusal(app, 'version 0 is missing');
});

test('the sample never goes among real rows, and leaves when they come', async () => {
	const sample = freshApp();
	await sample.ok('import', shortSample());
	const app = await committed();
	await expectRefusal(app, 'the sample never mixes', [...toDelta, '--db', sample.database]);
	await sample.ok(...toDelta);
	expect(await sample.ok(...toDelta, '--db', app.database)).toMatch(/subway_info +version 1: the whole table removed/);
});

describe.skipIf(!hasDeltalake)('read by delta-rs (needs deltalake)', () => {
	test('each run is one commit of the months that changed, and every version stays readable', async () => {
		const app = await committed();
		await importDays(app, revisedJune, '20190701,2호선,강남,7,7,20190704');
		expect(await app.ok(...toDelta)).toContain('version 1: wrote 2019-06 to 2019-07 (2 rows); 1 month unchanged');
		expect(readFileSync(commitOf(app, 1), 'utf8')).not.toContain('201905');
		await app.ok('undo', '--yes');
		await app.ok(...toDelta);
		await app.ok('undo', '--yes');
		await app.ok(...toDelta);
		expect(versionsOfDays(app.folder)).toEqual([
			[inMay, inJune],
			[inMay, ['201906', 1, 555], ['201907', 1, 7]],
			[inMay, inJune],
			[],
		]);
		expect(deltalake(app.folder, `answer(rows('${days}', 'SELECT count(*) FROM t', 1))`)).toEqual([[4]]);
	});

	test('after an optimise, a checkpoint and the cleaning of its log, it still knows what changed', async () => {
		const app = await committed();
		deltalake(
			app.folder,
			`DeltaTable('${days}').optimize.z_order(['pass_in'], partition_filters=[('month', '=', '201906')])`,
		);
		expect(readdirSync(logOf(app))).toHaveLength(2);
		expect(await app.ok(...toDelta)).toContain('Nothing to commit');
		await importDays(app, revisedJune);
		await app.ok(...toDelta);
		deltalake(
			app.folder,
			`table = DeltaTable('${days}')
table.vacuum(0, dry_run=False, enforce_retention_duration=False)
table.create_checkpoint()`,
		);
		const last = readdirSync(logOf(app)).filter(name => name.endsWith('.json')).length - 1;
		for (let version = 0; version < last; version++) rmSync(commitOf(app, version));
		expect(await app.ok(...toDelta)).toContain('Nothing to commit');
		await app.ok('remove', '--network', 'seoul', '--period', '2019-05', '--yes');
		expect(await app.ok(...toDelta)).toContain('2019-05 removed; 1 month unchanged');
		expect(versionsOfDays(app.folder, last + 1)).toEqual([[['201906', 1, 555]]]);
	});

	test('a second writer keeps its commit, and the export goes on top of it', async () => {
		const app = await committed();
		await importDays(app, revisedJune);
		const append = `write_deltalake('${days}', read('${days}', "SELECT * FROM t WHERE pass_in = 100"), mode='append')`;
		let hasWritten = false;
		const {versions} = await exportDelta({
			database: app.database,
			folder: join(app.folder, 'lake'),
			// By now the export has read the log.
			onProgress() {
				if (!hasWritten) deltalake(app.folder, append);
				hasWritten = true;
			},
		});
		expect([...versions]).toEqual([['subway_passengers', 2]]);
		expect(versionsOfDays(app.folder, 1)).toEqual([
			[['201905', 3, 400], inJune],
			[inMay, ['201906', 1, 555]],
		]);
	});

	test("someone else's table is refused, and so is one that has been altered", async () => {
		const app = await committed();
		const changes = {
			'export did not make': 'write_deltalake(path, rows_of_it, partition_by=["month"])',
			'append-only': `DeltaTable(path).alter.set_table_properties({'delta.appendOnly': 'true'})`,
			'needs writer version 3': `DeltaTable(path).alter.add_constraint({'some': 'pass_in > 0'})`,
			'columns of this Delta table': `write_deltalake(path, read(path, 'SELECT *, 1 AS mine FROM t'), mode='append', schema_mode='merge')`,
		};
		const folders = Object.keys(changes).map((_, index) => `lake/${index}`);
		for (const folder of folders.slice(1))
			cpSync(join(app.folder, days), join(app.folder, folder, 'subway_passengers'), {recursive: true});
		const steps = Object.values(changes).map((code, index) => `path = '${folders[index]}/subway_passengers'\n${code}`);
		deltalake(app.folder, [`rows_of_it = read('${days}', 'SELECT * FROM t')`, ...steps].join('\n'));
		for (const [index, said] of Object.keys(changes).entries())
			await expectRefusal(app, said, ['export', folders[index], '--format', 'delta']);
	});
});

// A headline agrees with its table, and a refusal leads somewhere.
import {join} from 'node:path';
import {beforeAll, describe, expect, test} from 'vitest';
import {type App, freshApp} from '../support/app.ts';
import {hasShared, projectRoot, realFile} from '../support/shared.ts';

const report = (app: App, args: string) => app.panels('report', ...args.split(' '));

describe('a station that is not found', () => {
	const app = freshApp();
	const names = ['OHare Airport', '반월당1', '반월당2', '중앙로'];
	const step = async (name: string) => (await app.run('report', '--ranking', '--station', name)).stderr;
	beforeAll(() => {
		const lines = names.map((name, at) => `2024-03-14,${name},${100 * (at + 1)}`);
		return app.ok('import', app.write('a.csv', ['date,station,entries', ...lines].join('\n')), '--network', 'town');
	});

	test('is suggested whatever its punctuation', async () => {
		expect(await step("O'Hare")).toContain('Did you mean OHare Airport?');
	});

	test('is told its numbered parts, and the flag that adds them up', async () => {
		const [, all] = /--station "(.*)"/.exec(await step('반월당')) ?? [];
		expect((await app.rows('report', '--trend', '--station', all))[0].total).toBe(500);
	});
});

describe('a site in chosen hours', () => {
	const app = freshApp();
	beforeAll(() => {
		const count = (station: string, hour: number) => (station === 'Office' ? (hour < 18 ? 900 : 10) : 50);
		const lines = ['Office', 'Bars'].flatMap(station =>
			Array.from({length: 24}, (_, hour) => `2024-03-14,${hour},${station},${count(station, hour)}`),
		);
		const file = app.write('a.csv', ['date,hour,station,entries', ...lines].join('\n'));
		return app.ok('import', file, '--network', 'town');
	});

	test('is led by the busiest in those hours, and its text is folded', async () => {
		const args = '--site --station Office,Bars --hours 18-22';
		const [site, , hours] = await report(app, args);
		expect(site.headline).toMatch(/^In 18:00–22:00: Bars led .* with 200 .* against 40 at Office/);
		expect(hours.rows).toHaveLength(48);
		expect((await app.ok('report', ...args.split(' '))).match(/^\d\d:00 +(Office|Bars)/gm)).toHaveLength(10);
	});

	test('keeps its stations side by side in a briefing', async () => {
		const page = await app.ok('brief', 'places', '--station', 'Office,Bars', '--hours', '18-22');
		expect(page).toContain('Shortlist of stations');
		expect(page).not.toContain('cannot be narrowed');
	});
});

test("a site's weekend is labelled apart from the summary's, which keeps holidays", async () => {
	const app = freshApp();
	const file = app.write('a.csv', 'date,station,entries\n2021-12-18,Main,100\n2021-12-19,Main,100\n2021-12-25,Main,10');
	await app.ok('import', file, '--network', 'town', '--country', 'KR');
	const [{rows}] = await report(app, '--summary --period 2021-12');
	expect(rows.find(row => row.day_type === 'weekend').daily_average).toBe(70);
	const text = await app.ok('report', '--site', '--station', 'Main');
	expect(text).toMatch(/Ordinary weekend.*\nMain +70 +100 .*leaves out holidays/s);
});

describe('with only Dutch data', () => {
	const app = freshApp();
	beforeAll(() => app.ok('import', join(projectRoot, 'data', 'sample', 'nl-services.csv.gz')));

	test.each(['report --summary', 'report --compare 2023', 'report --journey Utrecht,Amsterdam', 'brief network'])(
		'%s points to the views that serve it',
		async args => {
			const {stdout, stderr} = await app.run(...args.split(' '));
			expect(stdout + stderr).toMatch(/Netherlands.*--delays/s);
			expect(stdout + stderr).not.toMatch(/seoul/i);
		},
	);

	test('the note on percentiles says where they are', async () => {
		expect((await report(app, '--delays'))[0].notes.join()).toContain('--format csv, has P90 and P99');
	});

	test('a network that was asked for is still told its files', async () => {
		expect((await report(app, '--summary --network seoul'))[0].headline).toContain("Seoul's daily files");
	});
});

describe.skipIf(!hasShared)('on real files (needs ../shared)', () => {
	const app = freshApp();
	beforeAll(async () => {
		await app.ok(
			'import',
			...[
				'seoul/paid-free',
				'seoul/stations',
				'mta/stations-and-complexes.csv',
				'mta/hourly-portal-2024-excerpt.csv',
			].map(name => realFile(name)),
		);
		await app.ok('import', realFile('mta/gtfs-subway.zip'), '--network', 'mta');
	}, 120_000);

	test("a headline of categories starts from its table's first station", async () => {
		const [{headline, rows}] = await report(app, '--categories --by station --top 5 --period 2023-11');
		expect(headline).toMatch(/^At 잠실, the busiest, free riders made 10\.1%.* 소요산 ranked first/);
		expect(rows[1]).toMatchObject({station: '잠실', category: 'free', share: expect.closeTo(0.101, 3)});
	});

	test('sorted by share, it is of the category on top, and a tiny station is pointed out', async () => {
		const [{headline, notes, rows}] = await report(app, '--categories --by station --sort share --period 2023-11');
		expect(rows.slice(0, 2).map(row => row.station)).toEqual(['부천시청', '한양대']);
		expect([headline, notes[0]]).toEqual([
			expect.stringMatching(/^한양대 .* paid/),
			expect.stringContaining('부천시청'),
		]);
	});

	test('both shares of a headline are in its table', async () => {
		const [{headline, rows}] = await report(app, '--categories');
		const {share, latest_share} = rows.find(row => row.category === 'free');
		expect(headline.match(/[\d.]+(?=%)/g)).toEqual([latest_share, share].map(part => (100 * part).toFixed(1)));
	});

	test('a journey opens with its time, though its first panel has no rows', async () => {
		expect(await app.ok('report', '--journey', '강남,판교')).toMatch(/^강남 to 판교: about \d+ min/);
	});

	test('a station of several spellings is offered once', async () => {
		const {stderr} = await app.run('report', '--journey', 'Times Sq,Bedford Av', '--network', 'mta');
		expect(stderr.split('Did you mean')[1].match(/Times Sq/g)).toHaveLength(1);
	});
});

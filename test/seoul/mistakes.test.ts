import {expect, test} from 'vitest';
import {stationsOfLine} from '../../source/networks/seoul/files/rules.ts';
import {type App, freshApp} from '../support/app.ts';
import {dailyFile} from '../support/seoul-files.ts';

const stations = stationsOfLine['2호선'].trim().split(/\s+/).slice(0, 30);
const dayOf = (date: string, count: number, line = '2호선') =>
	stations.map(name => `${date},${line},${name},${count},1,`);
const boardings = async (app: App) => (await app.rows('report', '--trend'))[0].boardings;

async function importing(...files: string[][]) {
	const app = freshApp();
	const {files: results} = await app.import(...files.map((rows, at) => app.write(`${at}.csv`, dailyFile(...rows))));
	return {app, last: results.at(-1)};
}

test.each(['지하철 2호선', '서울 2호선', '수도권 전철 2호선', 'Seoul Metro Line 2'])('%s is 2호선', async line => {
	const {app} = await importing(dayOf('20190501', 10), dayOf('20190501', 10, line));
	expect(await boardings(app)).toBe(300);
});

test.each(['2호선,요약', '2호선,전역사', '9호선2~3단계,9호선2~3단계', '9호선2~3단계,9호선2~3단계 계'])(
	'the total called %s is not added',
	async names => {
		const {app} = await importing([...dayOf('20190501', 10), `20190501,${names},300,30,`]);
		expect(await boardings(app)).toBe(300);
	},
);

test('two versions of a month in one file are refused', async () => {
	const {last} = await importing([...dayOf('20190501', 10), ...dayOf('20190501', 11)]);
	expect(last).toMatchObject({status: 'refused', message: expect.stringContaining('two versions')});
});

test("a month's totals are not taken for its first day", async () => {
	expect((await importing(dayOf('20190501', 3_000_000))).last.message).toContain("month's totals");
	expect((await importing(dayOf('20190501', 100_000))).last).toMatchObject({status: 'imported', message: null});
});

test("a place's riders under one of its lines are not added to the line that has them", async () => {
	const real = [
		'20190501,공항철도 1호선,계양,800,700,',
		'20190502,공항철도 1호선,계양,900,700,',
		'20190502,경의선,계양,1,0,',
	];
	const {app} = await importing(['20190501,경의선,계양,800,700,', '20190502,경의선,계양,901,700,'], real);
	expect(await boardings(app)).toBe(1701);
});

test('a misspelt stop is told with the totals, and a correction under the same name says what still stands', async () => {
	const app = freshApp();
	await app.ok('import', app.write('real.csv', dailyFile('20190501,2호선,강남,10,1,')));
	const importMine = async (name: string) =>
		(await app.import(app.write('mine.csv', dailyFile(`20190501,2호선,${name},10,1,`)))).files[0].message;
	expect(await importMine('강냄')).toMatch(/1 stop is not known.*from 10 to 20.*undo/);
	expect(await importMine('강남')).toMatch(/1 stop of an earlier file is not known.*An earlier version of this file/);
});

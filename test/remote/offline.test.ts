import {expect, test} from 'vitest';
import {dailyFile} from '../support/seoul-files.ts';
import {seoulStandIn} from '../support/stand-in-seoul.ts';

test('a local import and a report load no network client', async () => {
	const {app} = await seoulStandIn({}, {NODE_OPTIONS: '--require ./spy.cjs'});
	app.write('spy.cjs', `process.on('exit', () => console.error(process.moduleLoadList.join()));`);
	const loadsClient = async (...args) => {
		const {code, stderr} = await app.run(...args);
		expect(code).toBe(0);
		return stderr.includes('NativeModule https');
	};
	const file = app.write('a.csv', dailyFile('20240501,2호선,강남,10,1,'));
	expect(await loadsClient('import', file, '--archive', 'done')).toBe(false);
	expect(await loadsClient('report')).toBe(false);
	expect(await loadsClient('fetch', 'seoul-daily', '--period', '2024-05-02')).toBe(true);
});

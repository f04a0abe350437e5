import {existsSync} from 'node:fs';
import {setImmediate as nextTurn} from 'node:timers/promises';
import {expect, test} from 'vitest';
import {Data} from '../../source/store/data.ts';
import {FollowedFile} from '../../source/store/followed-file.ts';
import {freshApp} from '../support/app.ts';
import {dailyFile} from '../support/seoul-files.ts';

test('what was loaded outlives the connection, until the data changes', async () => {
	const app = freshApp();
	await app.ok('import', app.write('may.csv', dailyFile('20190501,2호선,강남,1000,234,20190504')));
	const file = new FollowedFile(app.database);
	const data = new Data(file.db, () => file.version);
	const loaded = data.ridership('seoul');
	expect(existsSync(`${app.database}-shm`)).toBe(true);
	await nextTurn();
	expect(existsSync(`${app.database}-shm`)).toBe(false);

	const june = app.write('june.csv', dailyFile('20190601,2호선,강남,1,2,20190604'));
	await app.ok('import', june, '--dry-run');
	expect(data.ridership('seoul')).toBe(loaded);
	await nextTurn();
	await app.ok('import', june);
	expect(data.read(() => data.ridership('seoul').select({}).months())).toHaveLength(2);
	file.close();
});

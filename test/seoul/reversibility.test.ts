import fc from 'fast-check';
import {test} from 'vitest';
import {expectReversible} from '../support/reversibility.ts';
import {dailyFile} from '../support/seoul-files.ts';

const row = fc
	.tuple(
		fc.constantFrom('20190430', '20190501', '20190502', '20190601'),
		fc.constantFrom(
			'2호선,잠실',
			'2호선,잠실(송파구청)',
			'2,잠실역',
			'8호선,잠실',
			'2호선,신천',
			'2호선,잠실새내',
			'1호선,시청',
		),
		fc.constantFrom('10,1', '20,2', '30,3'),
		fc.constantFrom('', '20190701', '20190801'),
	)
	.map(String);
const daily = fc.array(row, {minLength: 1, maxLength: 6}).map(rows => dailyFile(...rows));
const list = fc
	.subarray(['0216,잠실,Jamsil,02호선', '0217,잠실새내,Jamsilsaenae,02호선', '0151,시청,City Hall,01호선'], {
		minLength: 1,
	})
	.map(rows => ['전철역코드,전철역명,전철명명(영문),호선', ...rows, ''].join('\n'));

const queries = [
	'SELECT * FROM subway_passengers ORDER BY 1, 2, 3',
	'SELECT * FROM subway_info ORDER BY 1, 2',
	'SELECT line, name FROM stops ORDER BY 1, 2',
];

test("any imports, replacements, removals and undos leave Seoul's facts as a fresh import would", () =>
	expectReversible({
		seed: 6,
		numRuns: 40,
		files: fc.tuple(daily, daily, daily, fc.oneof(daily, list), fc.oneof(daily, list)),
		facts: async app => [
			...(await Promise.all(queries.map(query => app.rows('sql', query)))),
			await app.run('report', '--ranking', '--trend', '--lines', '--format', 'json'),
		],
	}));

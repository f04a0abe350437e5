import {execFileSync} from 'node:child_process';
import {symlinkSync} from 'node:fs';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {withoutBrackets} from '../source/model/names.ts';
import {freshApp} from './support/app.ts';
import {expectRows} from './support/expected.ts';
import {expectedAnswers, hasShared, realFile} from './support/shared.ts';

const wordsOf = (line: string) =>
	execFileSync('sh', ['-fc', `printf '%s\\0' ${line}`], {encoding: 'utf8'})
		.split('\0')
		.slice(0, -1);

const matches = (row, wanted) =>
	Object.entries(wanted).every(([key, value]) => (key === 'station' ? withoutBrackets(row[key]) : row[key]) === value);

function expectPanel(found, {rows, first, has = [], lacks = [], count, sum = {}, within = 0}) {
	if (rows) expectRows(first ? found.slice(0, rows.length) : found, rows);
	if (count !== undefined) expect(found).toHaveLength(count);
	expect(has.filter(wanted => !found.some(row => matches(row, wanted)))).toEqual([]);
	expect(lacks.filter(wanted => found.some(row => matches(row, wanted)))).toEqual([]);
	for (const [key, total] of Object.entries<number>(sum)) {
		const actual = found.reduce((all, row) => all + row[key], 0);
		expect(Math.abs(actual - total), `${key} adds up to ${actual}`).toBeLessThanOrEqual(within);
	}
}

describe.skipIf(!hasShared).each(['merging', 'comparing', 'cities', 'trains'])(
	'the cases of %s (needs ../shared)',
	name => {
		test.each(Object.entries(expectedAnswers(`cases/${name}`)))('%s', async (_, steps) => {
			const app = freshApp();
			for (const folder of ['data', 'made-up']) symlinkSync(realFile(`../${folder}`), join(app.folder, folder));
			for (const {run, exit = 0, says = '', ...panel} of steps) {
				const hasRows = Object.keys(panel).length > 0;
				const {code, stdout, stderr} = await app.run(...wordsOf(run), ...(hasRows ? ['--format', 'json'] : []));
				expect([exit].flat(), `${run}\n${stderr}`).toContain(code);
				expect(stdout + stderr, run).toContain(says);
				if (hasRows) expectPanel(JSON.parse(stdout).panels[0].rows, panel);
			}
		});
	},
);

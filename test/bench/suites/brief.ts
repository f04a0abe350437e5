import {statSync} from 'node:fs';
import {join} from 'node:path';
import {generateSeoul} from '../generate-seoul.ts';
import {against, paired, type Suite, timeCommand} from '../measure.ts';

const briefings = ['network', 'line --route 2', 'places --station 강남,잠실,홍대입구', 'recovery'];

/** Each built-in briefing, whole process, on ten years: of the latest month, and of all of them. */
export const suite: Suite = async (scratch, report) => {
	const database = join(scratch, 'ten-years.db');
	const out = join(scratch, 'briefing.html');
	timeCommand('import', ...Object.values(generateSeoul(scratch, 124)), '--db', database);
	for (const words of [...briefings, 'network --period 2015..2025']) {
		const [ours, one] = await paired(
			5,
			() => timeCommand('brief', ...words.split(' '), '--out', out, '--force', '--db', database),
			() => timeCommand('report', '--db', database),
		);
		const kilobytes = Math.round(statSync(out).size / 1000);
		report({
			...against(`\`brief ${words}\`, ${kilobytes} kB`, ours, '`report`', one),
			target: {text: '≤ 5×, under 1 MB', isMet: ours.seconds <= 5 * one.seconds && kilobytes < 1000},
		});
	}
};

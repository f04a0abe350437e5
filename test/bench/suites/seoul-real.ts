import {readdirSync} from 'node:fs';
import {join} from 'node:path';
import {hasShared, realFile} from '../../support/shared.ts';
import {against, paired, type Suite, timeCommand, timeProcess} from '../measure.ts';
import {evenOut, sqliteImport} from '../seoul-peers.ts';
import {Races, removed} from '../seoul-races.ts';

export const suite: Suite = async (scratch, report, isFull) => {
	if (!hasShared) return console.log('Skipped: ../shared is absent.');
	const folder = realFile('seoul/daily');
	const races = new Races(scratch, report);
	const input = sqliteImport(folder);
	const [ours, sqlite] = await paired(
		3,
		() => timeCommand('import', folder, '--db', removed(races.ours)),
		() => timeProcess('sqlite3', [removed(join(scratch, 'plain.db'))], {input}),
	);
	report(against('Import the 78 real months', ours, '`sqlite3 .import`', sqlite, 1, 400));
	await races.import('the 78 real months', isFull ? 9 : 3, folder, evenOut(folder, join(scratch, 'even')));
	const month = join(folder, readdirSync(folder)[50]);
	const [removal, addition] = await paired(
		5,
		() => timeCommand('remove', month, '--db', races.ours),
		() => timeCommand('import', month, '--db', races.ours),
	);
	report(against('Remove one of the months', removal, 'importing it', addition, 1.25));
	await races.reportProcesses();
	const [inKorean, inEnglish] = await paired(
		15,
		...['ko', 'en'].map(code => () => timeCommand('report', '--weekday', '--lang', code, '--db', races.ours)),
	);
	report(against('`report --weekday --lang ko`', inKorean, 'in English', inEnglish, 1.1));
	for (const view of ['--weekday', '--ranking', '--overview']) {
		const [ran, bare] = await paired(
			9,
			() => timeCommand('report', view, '--db', races.ours),
			() => timeProcess(process.execPath, ['-e', '0']),
		);
		const target = {text: '≤ 3× or 250 ms', isMet: ran.seconds <= Math.max(3 * bare.seconds, 0.25)};
		report({...against(`\`report ${view}\``, ran, '`node -e 0`', bare), target});
	}
};

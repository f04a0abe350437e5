import {execFileSync} from 'node:child_process';
import {copyFileSync, mkdirSync} from 'node:fs';
import {join} from 'node:path';
import {generateSeoul} from '../generate-seoul.ts';
import {against, paired, type Suite, type Timing, timeCommand} from '../measure.ts';
import {filesIn} from '../seoul-peers.ts';
import {Races, removed} from '../seoul-races.ts';

const usualMonths = 124;

/** The same new month, added to a copy of a database of ten years and of one. */
async function addMonth(races: Races, daily: string) {
	const {scratch} = races;
	const oneYear = join(scratch, 'one-year.db');
	timeCommand('import', ...filesIn(daily).slice(0, 12), '--db', oneYear);
	const month = generateSeoul(join(scratch, 'next'), 1, {year: 2014, withHours: false}).daily;
	const addTo = (database: string) => () => {
		const copy = removed(join(scratch, 'copy.db'));
		copyFileSync(database, copy);
		// Or the import would wait for the copy to reach the disk.
		execFileSync('sync', [copy]);
		return timeCommand('import', month, '--db', copy);
	};
	const [large, small] = await paired(7, addTo(races.ours), addTo(oneYear));
	races.report(against('Add a month to ten years', large, 'to one year', small, 1.2));
}

export const suite: Suite = async (scratch, report, isFull) => {
	const imports: Timing[] = [];
	for (const months of [usualMonths, usualMonths * 10]) {
		const folder = join(scratch, String(months));
		mkdirSync(folder);
		const {daily, hourly, stations} = generateSeoul(folder, months, {year: months === usualMonths ? 2015 : 1922});
		const races = new Races(folder, result => report({...result, name: `${months} months: ${result.name}`}));
		imports.push(await races.import('daily files', isFull && months === usualMonths ? 9 : 3, daily));
		if (isFull && months === usualMonths) await addMonth(races, daily);
		await races.reportProcesses();
		await races.views(hourly, stations);
		if (months === usualMonths) await races.insights();
		if (!isFull) return;
	}
	const [usual, large] = imports;
	report(
		against(
			'Import ten times the months',
			large,
			'the usual size',
			usual,
			12,
			Math.round((usual.megabytes ?? 0) * 1.25),
		),
	);
};

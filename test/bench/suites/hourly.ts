import {writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {seeded} from '../../../scripts/sample/random.ts';
import {seoulMonth} from '../../../scripts/sample/seoul.ts';
import {sampleStops} from '../../../scripts/sample/seoul-network.ts';
import {monthAt} from '../../../source/model/calendar.ts';
import {openSqlite} from '../../../source/store/sqlite.ts';
import {portalCsv, portalJson, recordsOf} from '../../seoul/hourly-files.ts';
import {against, paired, type Suite, timeCommand, timeProcess} from '../measure.ts';

/** As many as the portal's whole history had in 2025-04. */
const recordCount = 73_692;

function history() {
	const stops = Array.from({length: 595}, (_, index) => {
		const stop = sampleStops[index % sampleStops.length];
		return {...stop, name: `${stop.name}${Math.floor(index / sampleStops.length) || ''}`};
	});
	const random = seeded(2015);
	const months = Array.from({length: 124}, (_, index) => seoulMonth(monthAt(2015, 1) + index, stops, random, () => 1));
	// The portal puts the latest month first.
	return recordsOf(months.reverse().flatMap(month => month.hourly)).slice(0, recordCount);
}

function fingerprint(path: string) {
	const db = openSqlite(path, {readonly: true});
	const sums = db
		.prepare(
			`SELECT count(*), sum(pass_in * substr(time_term, 1, 2)), sum(pass_out * (use_ym % 97)),
				sum(pass_in * unicode(station_name)) FROM subway_passengers_time`,
		)
		.raw()
		.get() as number[];
	db.close();
	return sums.join();
}

export const suite: Suite = async (scratch, report) => {
	const records = history();
	const [json, csv] = [join(scratch, 'history.json'), join(scratch, 'history.csv')];
	writeFileSync(json, portalJson(records));
	writeFileSync(csv, portalCsv(...records));

	const databases: string[] = [];
	const fresh = () => databases[databases.push(join(scratch, `${databases.length}.db`)) - 1];
	const [fromJson, fromCsv, bare] = await paired(
		3,
		() => timeCommand('import', json, '--db', fresh()),
		() => timeCommand('import', csv, '--db', fresh()),
		() => timeProcess(process.execPath, [join(import.meta.dirname, '..', 'bare-hourly-import.js'), json, fresh()]),
	);
	const answers = new Set(databases.slice(0, 3).map(fingerprint));
	if (answers.size !== 1 || ![...answers][0].startsWith(`${recordCount * 24},`)) {
		throw new Error(`The imports do not hold the same rows: ${[...answers].join(' and ')}`);
	}
	const peer = 'JSON.parse and bare inserts';
	report(against('Import the hourly history, 1,768,608 rows, from JSON', fromJson, peer, bare, 2, 400));
	report(against('The same from CSV', fromCsv, peer, bare, 2, 400));

	for (const view of ['hourly', 'heatmap', 'transfers']) {
		const [ours] = await paired(5, () => timeCommand('report', `--${view}`, '--db', databases[0]));
		report({name: `report --${view} on all of it`, ours});
	}
};

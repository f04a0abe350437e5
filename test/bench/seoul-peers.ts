import {isUtf8} from 'node:buffer';
import {mkdirSync, readdirSync, readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {parse} from 'csv-parse/sync';
import iconv from 'iconv-lite';

export const filesIn = (folder: string) => readdirSync(folder).map(name => join(folder, name));

/** `sqlite3 .import` of the files as they are: no cleaning, no types, no key. */
export function sqliteImport(folder: string) {
	const imports = filesIn(folder).map(file => {
		const [, row] = readFileSync(file, 'latin1').split('\n', 2);
		// A table as wide as the rows, so that it does not stop to warn of each.
		const width = row.split(',').length;
		const columns = Array.from({length: width}, (_, index) => `c${index}`);
		return `CREATE TABLE IF NOT EXISTS t${width} (${columns});\n.import --csv --skip 1 '${file}' t${width}`;
	});
	return `${imports.join('\n')}\n`;
}

/** The real files in one encoding and one layout, which DuckDB needs. The time that this takes is not counted. */
export function evenOut(folder: string, target: string) {
	mkdirSync(target);
	for (const [index, file] of filesIn(folder).entries()) {
		const bytes = readFileSync(file);
		const lines = iconv
			.decode(bytes, isUtf8(bytes) ? 'utf-8' : 'cp949')
			.trim()
			.split(/\r?\n/);
		const gate = parse(lines[0])[0].indexOf('역ID');
		const rows = lines.slice(1).map(line => {
			const cells = line
				.replaceAll('"', '')
				.split(',')
				.filter((_, column) => column !== gate);
			return `"${[cells[0].replaceAll('-', ''), cells[1], cells[2], Number(cells[3]), Number(cells[4]), cells[5] ?? '', ''].join('","')}"\n`;
		});
		writeFileSync(join(target, `${index}.csv`), `header\n${rows.join('')}`);
	}
	return target;
}

/** DuckDB's load into a table, told the layout and types so that it need not sniff. */
export const duckdbLoad = (folder: string) => `
	CREATE TABLE daily AS SELECT date, line, station, boardings, alightings, registered
	FROM read_csv('${folder}/*.csv', auto_detect = false, header = false, skip = 1, dateformat = '%Y%m%d', columns = {
		date: 'DATE', line: 'VARCHAR', station: 'VARCHAR', boardings: 'INTEGER', alightings: 'INTEGER',
		registered: 'DATE', extra: 'VARCHAR'});
	SELECT sum(boardings)::DOUBLE AS boardings FROM daily`;

const figures =
	'count(DISTINCT date) AS days, sum(boardings)::DOUBLE AS boardings, sum(alightings)::DOUBLE AS alightings';
const grouped = (keys: string, where = 'true') => `SELECT ${keys}, ${figures} FROM daily WHERE ${where} GROUP BY ALL`;
const hours = (keys: string, where = 'true') =>
	`SELECT ${keys}, sum(boardings)::DOUBLE AS boardings, sum(alightings)::DOUBLE AS alightings FROM hourly WHERE ${where} GROUP BY ALL`;

export const duckdbHourlyLoad = (csv: string) => `CREATE TABLE hourly AS FROM read_csv('${csv}')`;

/** DuckDB's query for each view, by the arguments of `report`. */
export const duckdbQueries: Record<string, string> = {
	'--trend': grouped("date_trunc('month', date)"),
	'--trend --by day': grouped('date'),
	'--lines': grouped('line'),
	'--ranking': grouped('station'),
	'--weekday': grouped('isodow(date)'),
	'--weekday --by station': grouped('station, isodow(date)'),
	'--weekday --line 2': grouped('isodow(date)', "line = '2호선'"),
	'--coverage':
		"SELECT date_trunc('month', date), count(DISTINCT date), count(DISTINCT (line, station)) FROM daily GROUP BY ALL",
	'--map': grouped('station'),
	'--transfers': `${grouped('station')} HAVING count(DISTINCT line) > 1`,
	'--contribution --station 고속터미널': grouped('line', "station = '고속터미널'"),
	'--hourly': hours('hour'),
	'--heatmap': hours('station, hour'),
	'--rush': hours('CASE WHEN hour IN (7, 8) THEN 1 WHEN hour IN (18, 19) THEN 2 END'),
	'--netflow --station 강남': hours('hour', "station = '강남'"),
	'--seasons': hours('station, month % 100 % 12 // 3, hour // 8'),
};

import {dayInWords, spanInWords} from '../language/dates.ts';
import {msg, t, words} from '../language/messages.ts';
import {type Day, dayFromNumber} from '../model/calendar.ts';
import type {Column, Panel, Row} from '../model/panel.ts';
import type {Database} from '../store/database.ts';
import {
	countRejections,
	fileStatuses,
	type HistoryPart,
	pastFiles,
	pastRuns,
	rejectedRows,
	startOfRun,
} from '../store/history.ts';

words('outcome of a run', ['running', 'ok', 'failed', 'interrupted']);
words('status of a file', ['imported', 'unchanged', 'skipped', 'refused']);

const run: Column = {key: 'run', label: msg('Run##in the history'), type: 'count'};
const path: Column = {key: 'path', label: msg('File'), type: 'text'};
const message: Column = {key: 'message', label: msg('Message'), type: 'text', isDetail: true};
const counts: Column[] = [
	{
		key: 'read',
		label: msg('Read##rows'),
		type: 'count',
		definition: msg('Data rows: stored, duplicates and rejected together.'),
	},
	{key: 'stored', label: msg('Stored##rows'), type: 'count'},
	{key: 'duplicates', label: msg('Duplicates##rows'), type: 'count', isDetail: true},
	{key: 'rejected', label: msg('Rejected##rows'), type: 'count'},
];

const isRemoval = ({command}: Row): boolean => command === 'remove' || command === 'undo';

/** A removal reads no file, and zeros would say that it did nothing. */
const uncounted = {files: null, read: null, stored: null, duplicates: null, rejected: null};

/** In UTC, as the table has it. */
const dayOfRun = (db: Database, id: number): Day =>
	dayFromNumber(Number(startOfRun(db, id).slice(0, 10).replaceAll('-', '')));

/** A narrow table gives up its messages, but why something failed, and what was removed, must not be lost with them. */
function notesOn(rows: Row[]): string[] {
	const recent = rows.slice(0, 100).filter(row => row.message);
	const failures = recent.filter(row => row.outcome === 'failed' || row.status === 'refused');
	const removals = recent.filter(row => isRemoval(row) && !failures.includes(row));
	return [...failures.slice(0, 3), ...removals.slice(0, 3)].map(row => {
		const [run, message] = [Number(row.run), String(row.message)];
		return row.path
			? t('Run {run}, {path}: {message}', {run, path: row.path, message})
			: t('Run {run}: {message}', {run, message});
	});
}

type Table = Pick<Panel, 'view' | 'title' | 'columns' | 'rows' | 'textRows'>;
type Finding = Pick<Panel, 'headline' | 'dates'>;

/** `find` is given the newest row. It asks the database for the rest, since the rows may be only the first few. */
function panel(table: Table, whenEmpty: string, find: (newest: Row) => Finding): Panel {
	const {rows} = table;
	const said = rows.length > 0 ? {...find(rows[0]), notes: notesOn(rows)} : {headline: whenEmpty, notes: [whenEmpty]};
	return {...table, ...said, subtitle: '', filters: {}};
}

function describeRun(row: Row, isLatest: boolean, date: string): string {
	const [id, command] = [Number(row.run), String(row.command)];
	const run = isLatest
		? msg('The latest run ({id}, {command}, {date} UTC)', {id, command, date})
		: msg('Run {id} ({command}, {date} UTC)', {id, command, date});
	const [read, stored, rejected] = [Number(row.read), Number(row.stored), Number(row.rejected)];
	if (row.outcome === 'running') return t('{run} has not finished.', {run});
	if (row.outcome === 'interrupted') return t('{run} was stopped before it finished.', {run});
	if (row.outcome === 'failed') {
		return stored > 0
			? t('{run} failed in part, and stored {stored, plural, one {# row} other {# rows}}.', {run, stored})
			: t('{run} failed.', {run});
	}
	if (isRemoval(row)) return t('{run} took data out of the database.', {run});
	if (read === 0) return t('{run} finished without a failure.', {run});
	return rejected > 0
		? t(
				'{run} stored {stored, number} of {read, plural, one {# row} other {# rows}}, and rejected {rejected, number}.',
				{run, stored, read, rejected},
			)
		: stored > 0
			? t('{run} stored {stored, number} of {read, plural, one {# row} other {# rows}}.', {run, stored, read})
			: t('{run} found nothing new in {read, plural, one {# row} other {# rows}}.', {run, read});
}

/** Past runs, newest first: what `history` prints. */
export function runsPanel(db: Database, part: HistoryPart = {}): Panel {
	const columns: Column[] = [
		run,
		{key: 'started_at', label: msg('Started (UTC)'), type: 'text'},
		{key: 'command', label: msg('Command'), type: 'text'},
		{key: 'outcome', label: msg('Outcome'), type: 'text', words: 'outcome of a run'},
		{key: 'seconds', label: msg('Seconds##that a run took'), type: 'decimal', digits: 1, isDetail: true},
		{key: 'files', label: msg('Files##how many'), type: 'count'},
		...counts,
		message,
	];
	const rows = pastRuns(db, part).map(row => ({
		...row,
		...(isRemoval(row) && uncounted),
		started_at: String(row.started_at).replace(/\.\d+Z$/, 'Z'),
	}));
	const table = {view: 'runs', title: t('Runs##tab or pane'), columns, rows, textRows: 20};
	return panel(table, t('Nothing has been imported yet.'), newest => {
		const dates = dayInWords(dayOfRun(db, Number(newest.run)));
		return {headline: describeRun(newest, part.run === undefined, dates), dates};
	});
}

function describeFiles(db: Database, run: number): Finding {
	const {imported = 0, unchanged = 0, skipped = 0, refused = 0} = fileStatuses(db, run);
	const tallies = [
		imported > 0 && t('{imported, number} imported##files', {imported}),
		unchanged > 0 && t('{unchanged, number} unchanged##files', {unchanged}),
		skipped > 0 && t('{skipped, number} skipped##files', {skipped}),
		refused > 0 && t('{refused, number} refused##files', {refused}),
	].filter(tally => tally !== false);
	const [count, date] = [imported + unchanged + skipped + refused, dayInWords(dayOfRun(db, run))];
	return {
		headline: t('Run {run} ({date} UTC) met {count, plural, one {# file} other {# files}}: {tallies}.', {
			run,
			date,
			count,
			tallies,
		}),
		dates: date,
	};
}

words('since import', ['removed']);

export function filesPanel(db: Database, part: HistoryPart = {}): Panel {
	const columns: Column[] = [
		run,
		path,
		{key: 'kind', label: msg('Kind##of file'), type: 'text', isDetail: true},
		{key: 'encoding', label: msg('Encoding'), type: 'text', isDetail: true},
		{key: 'status', label: msg('Status##of a file'), type: 'text', words: 'status of a file'},
		{key: 'since', label: msg('Since##a file was imported'), type: 'text', words: 'since import', isOptional: true},
		...counts,
		message,
	];
	const [rows, textRows] = [pastFiles(db, part), part.run ? undefined : 20];
	const whenEmpty = part.run ? t('Run {run} read no file.', {run: part.run}) : t('No file has been met.');
	const table = {view: 'files', title: t('Files##tab or pane'), columns, rows, textRows};
	return panel(table, whenEmpty, newest => describeFiles(db, Number(newest.run)));
}

/** What `history --rejected` prints. */
export function rejectedPanel(db: Database, part: HistoryPart = {}): Panel {
	const columns: Column[] = [
		run,
		path,
		{key: 'line', label: msg('Line##of a file'), type: 'count'},
		{key: 'reason', label: msg('Reason##for rejecting a row'), type: 'text'},
		{key: 'text', label: msg('Row##as the file has it'), type: 'text', isDetail: true},
	];
	const table = {view: 'rejected', title: t('Rejected rows'), columns, rows: rejectedRows(db, part), textRows: 100};
	return panel(table, t('No row has been rejected.'), newest => {
		const {count, files, firstRun} = countRejections(db, part.run);
		const dates = spanInWords({from: dayOfRun(db, firstRun), to: dayOfRun(db, Number(newest.run))});
		return {
			headline: t(
				'{count, plural, one {# row was} other {# rows were}} rejected from {files, plural, one {# imported file} other {# imported files}} ({dates} UTC).',
				{count, files, dates},
			),
			dates,
		};
	});
}

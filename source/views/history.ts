import type {Column, Panel, Row} from '../model/panel.ts';
import type {Database} from '../store/database.ts';
import {type HistoryPart, pastFiles, pastRuns, rejectedRows} from '../store/file-log.ts';

const run: Column = {key: 'run', label: 'Run', type: 'count'};
const path: Column = {key: 'path', label: 'File', type: 'text'};
const message: Column = {key: 'message', label: 'Message', type: 'text'};
const counts: Column[] = [
	{key: 'read', label: 'Read', type: 'count', definition: 'Data rows: stored, duplicates and rejected together.'},
	{key: 'stored', label: 'Stored', type: 'count'},
	{key: 'duplicates', label: 'Duplicates', type: 'count', isDetail: true},
	{key: 'rejected', label: 'Rejected', type: 'count'},
];

function panel(view: string, title: string, columns: Column[], rows: Row[], whenEmpty: string): Panel {
	// A narrow table gives up its messages, but why something failed must not be lost with them.
	const failures = rows
		.slice(0, 100)
		.filter(row => row.outcome === 'failed' || row.status === 'refused')
		.slice(0, 3)
		.map(row => `Run ${row.run}${row.path ? `, ${row.path}` : ''}: ${row.message}`);
	return {
		view,
		title,
		headline: '',
		subtitle: '',
		filters: {},
		columns,
		rows,
		notes: rows.length > 0 ? failures : [whenEmpty],
	};
}

/** Past runs, newest first: what `history` prints. */
export function runsPanel(db: Database, part: HistoryPart = {}): Panel {
	const columns: Column[] = [
		run,
		{key: 'started_at', label: 'Started (UTC)', type: 'text'},
		{key: 'command', label: 'Command', type: 'text'},
		{key: 'outcome', label: 'Outcome', type: 'text'},
		{key: 'seconds', label: 'Seconds', type: 'decimal', digits: 1, isDetail: true},
		{key: 'files', label: 'Files', type: 'count'},
		...counts,
		{...message, isDetail: true},
	];
	const rows = pastRuns(db, part).map(row => ({...row, started_at: String(row.started_at).replace(/\.\d+Z$/, 'Z')}));
	return {...panel('runs', 'Runs', columns, rows, 'Nothing has been imported yet.'), textRows: 20};
}

export function filesPanel(db: Database, part: HistoryPart = {}): Panel {
	const columns: Column[] = [
		run,
		path,
		{key: 'kind', label: 'Kind', type: 'text', isDetail: true},
		{key: 'encoding', label: 'Encoding', type: 'text', isDetail: true},
		{key: 'status', label: 'Status', type: 'text'},
		...counts,
		{...message, isDetail: true},
	];
	return {
		...panel('files', 'Files', columns, pastFiles(db, part), 'No file has been met.'),
		textRows: part.run ? undefined : 20,
	};
}

/** What `history --rejected` prints. */
export function rejectedPanel(db: Database, part: HistoryPart = {}): Panel {
	const columns: Column[] = [
		run,
		path,
		{key: 'line', label: 'Line', type: 'count'},
		{key: 'reason', label: 'Reason', type: 'text'},
		{key: 'text', label: 'Row', type: 'text', isDetail: true},
	];
	return {
		...panel('rejected', 'Rejected rows', columns, rejectedRows(db, part), 'No row has been rejected.'),
		textRows: 100,
	};
}

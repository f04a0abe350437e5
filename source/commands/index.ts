import type {Wording} from '../language/messages.ts';
import {msg} from '../language/messages.ts';
import type {Command} from './command.ts';

interface Entry {
	topic: Wording;
	summary: Wording;
	load(): Promise<Command>;
}

const entry = (topic: Wording, summary: Wording, load: () => Promise<{command: Command}>): Entry => ({
	topic,
	summary,
	load: async () => (await load()).command,
});

const ask = msg('Get answers');
const bring = msg('Bring data in');
const tend = msg('See what is there, and correct it');
const pass = msg('Work with other tools');

/** Each is loaded on demand, so that a report does not pay for the explorer or for Postgres. */
export const commands: Record<string, Entry> = {
	explore: entry(ask, msg('Open the full-screen explorer (the default)'), () => import('./explore.ts')),
	report: entry(ask, msg('Print charts and tables'), () => import('./report.ts')),
	brief: entry(ask, msg('Make a briefing: one page for someone with no terminal'), () => import('./brief.ts')),
	sql: entry(ask, msg('Run one read-only query'), () => import('./sql.ts')),
	import: entry(bring, msg('Import files, folders, archives or standard input'), () => import('./import.ts')),
	fetch: entry(bring, msg('Download from a public service and import'), () => import('./fetch.ts')),
	watch: entry(bring, msg('Keep importing from a folder, and polling services'), () => import('./watch.ts')),
	networks: entry(tend, msg('List the networks, what each has and what it lacks'), () => import('./networks.ts')),
	check: entry(tend, msg('Look for gaps and contradictions in the data'), () => import('./check.ts')),
	history: entry(tend, msg('List past runs, their files and rejected rows'), () => import('./history.ts')),
	remove: entry(tend, msg('Take imported files out again'), () => import('./remove.ts')),
	undo: entry(tend, msg('Take back the latest import or fetch'), () => import('./undo.ts')),
	export: entry(pass, msg('Write the public tables as Parquet, CSV or Delta Lake'), () => import('./export.ts')),
	sync: entry(pass, msg('Bring Postgres up to date'), () => import('./sync.ts')),
	completion: entry(pass, msg('Print shell completion for bash, zsh or fish'), () => import('./completion.ts')),
};

/** Takes out the command's name, which decides how the rest is read. The common flags may stand before it. */
export function findCommand(argv: string[]): {name?: string; rest: string[]} {
	let at = 0;
	while (/^(--((db|lang)(=.*)?|ascii|debug|help)|-h)$/.test(argv[at] ?? ''))
		at += /^--(db|lang)$/.test(argv[at]) ? 2 : 1;
	const name = argv[at];
	if (name === undefined || name.startsWith('-')) return {rest: argv};
	const rest = argv.toSpliced(at, 1);
	return name === 'help' ? findCommand(['--help', ...rest]) : {name, rest};
}

import type {Wording} from '../language/messages.ts';
import {msg} from '../language/messages.ts';
import type {Command} from './command.ts';

interface Entry {
	summary: Wording;
	load(): Promise<Command>;
}

const entry = (summary: Wording, load: () => Promise<{command: Command}>): Entry => ({
	summary,
	load: async () => (await load()).command,
});

/** Each is loaded on demand, so that a report does not pay for the explorer or for Postgres. */
export const commands: Record<string, Entry> = {
	explore: entry(msg('Open the full-screen explorer (the default)'), () => import('./explore.ts')),
	import: entry(msg('Import files, folders, archives or standard input'), () => import('./import.ts')),
	remove: entry(msg('Take imported files out again'), () => import('./remove.ts')),
	undo: entry(msg('Take back the latest import or fetch'), () => import('./undo.ts')),
	report: entry(msg('Print charts and tables'), () => import('./report.ts')),
	brief: entry(msg('Make a briefing: one page for someone with no terminal'), () => import('./brief.ts')),
	check: entry(msg('Look for gaps and contradictions in the data'), () => import('./check.ts')),
	networks: entry(msg('List the networks, what each has and what it lacks'), () => import('./networks.ts')),
	history: entry(msg('List past runs, their files and rejected rows'), () => import('./history.ts')),
	sql: entry(msg('Run one read-only query'), () => import('./sql.ts')),
	export: entry(msg('Write the public tables as Parquet, CSV or Delta Lake'), () => import('./export.ts')),
	sync: entry(msg('Bring Postgres up to date'), () => import('./sync.ts')),
	fetch: entry(msg('Download from a public service and import'), () => import('./fetch.ts')),
	watch: entry(msg('Keep importing from a folder, and polling services'), () => import('./watch.ts')),
	completion: entry(msg('Print shell completion for bash, zsh or fish'), () => import('./completion.ts')),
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

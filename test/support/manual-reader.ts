import {execFileSync, spawnSync} from 'node:child_process';
import {chmodSync, copyFileSync, existsSync, mkdirSync, readFileSync, symlinkSync} from 'node:fs';
import {basename, dirname, join} from 'node:path';
import {gunzipSync, gzipSync} from 'node:zlib';
import {DuckDBInstance} from '@duckdb/node-api';
import {transformSync} from 'esbuild';
import {expect} from 'vitest';
import {findCommand} from '../../source/commands/index.ts';
import {openForReading} from '../../source/store/connection.ts';
import {Data} from '../../source/store/data.ts';
import {runView} from '../../source/views/run-view.ts';
import {deltalake, hasDeltalake} from '../sync/deltalake.ts';
import {type App, bin, freshApp} from './app.ts';
import {type Example, filesIn, read} from './manual.ts';
import {hasProgram} from './programs.ts';
import {dailyFile} from './seoul-files.ts';
import {projectRoot, realFile} from './shared.ts';
import {until} from './stand-in.ts';
import {openTerminal} from './terminal.ts';

const sampleFolder = join(projectRoot, 'data', 'sample');

/** What the examples call the reader's own files. A folder's name ends in a slash. */
const realFiles: Record<string, string[]> = {
	'downloads/': ['seoul/daily/CARD_SUBWAY_MONTH_201905.csv'],
	'chicago/': ['cities/chicago/entries-part9.tsv', 'cities/chicago/stops.csv'],
	'entries.tsv': ['cities/chicago/entries-part9.tsv'],
	'stops.csv': ['cities/chicago/stops.csv'],
	'daegu/': ['cities/daegu/daegu-20250430.csv'],
	'mta/': ['mta/hourly-portal-2023.csv', 'mta/stations-and-complexes.csv'],
	'turnstiles/': ['nyc/awkward/turnstile-union-sq-2020-r.csv'],
	'lookups/': ['nyc/stations/MTA_Subway_Stations.csv', 'nyc/stations/remote_complex_lookup.csv'],
	'services-2026-01.csv': ['netherlands/rdt/services-2026-01-excerpt.csv'],
	'stations.csv': ['netherlands/rdt/stations.csv'],
	'departures-ASD.json': ['netherlands/ns/departures-ASD-2026-11-16.json'],
	'vehicles.csv': ['netherlands/rdw/api-1000.csv'],
};

const dayOf = (month: string) => dailyFile(`2024${month}01,2호선,강남,100,90,`);

/** Drops a month of the sample in the inbox. Without the sample's first line, it is real data. */
function deliver(app: App, month: string) {
	const [, header, ...rows] = gunzipSync(readFileSync(join(sampleFolder, 'seoul-daily.csv.gz')))
		.toString()
		.split('\n');
	const name = `inbox/2024-${month}.csv`;
	app.write(name, `${[header, ...rows.filter(row => row.startsWith(`2024${month}`))].join('\n')}\n`);
	return name;
}

const madeUpFiles: Record<string, (app: App) => unknown> = {
	'data/sample': app => symlinkSync(join(projectRoot, 'data'), join(app.folder, 'data')),
	'may.csv': app => app.write('may.csv', dayOf('05')),
	'june.csv.gz': app => app.write('june.csv.gz', gzipSync(dayOf('06'))),
	'july.csv': app => app.write('july.csv', dayOf('07')),
	'subway.db': app => copyFileSync(app.database, join(app.folder, 'subway.db')),
	inbox: app => deliver(app, '01'),
	'weather.csv'(app) {
		const dates = Array.from({length: 365}, (_, day) =>
			new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10),
		);
		app.write('weather.csv', `date,rain\n${dates.map((date, day) => `${date},${day % 3 ? 0 : day % 20}\n`).join('')}`);
	},
};

const namedIn = (code: string, files: object) => code.split(/\s+/).filter(word => Object.hasOwn(files, word));

export const realFilesFor = (code: string) => namedIn(code, realFiles);

/** Programs that an example may start with, besides ours. */
const tools = ['cat', 'cp', 'echo', 'export', 'mkdir', 'rm', 'sqlite3'];

const squeezed = (text: string) => text.replace(/\s+/g, ' ').trim();

function patternOf(shown: string) {
	const parts = shown.split('…').map(part => squeezed(part).replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
	return new RegExp(`^${parts.join('.*')}$`);
}

/** The view that a snippet exports, given what it uses of the shared source. */
async function viewIn(code: string) {
	const files = ['model', 'language', 'query', 'views'].flatMap(folder => filesIn(`source/${folder}`));
	const sources = files.filter(file => file.endsWith('.ts')).map(file => ({file, text: read(file)}));
	const scope: Record<string, unknown> = {};
	for (const [, name] of code.matchAll(/(?<![.\w]|[^.]\.)(?:\.\.\.)?\b(\w+)\(/g)) {
		const home = sources.find(({text}) => new RegExp(`^export (const|function) ${name}\\b`, 'm').test(text));
		scope[name] = (await import(home ? join(projectRoot, home.file) : 'd3-array'))[name];
	}
	const module = {exports: {}};
	const script = transformSync(code, {loader: 'ts', format: 'cjs'}).code;
	new Function('module', ...Object.keys(scope), script)(module, ...Object.values(scope));
	return Object.values(module.exports)[0] as Parameters<typeof runView>[0];
}

let sample: Promise<string>;

/** Someone who has imported the sample, and follows a page's examples in a folder of their own. */
export async function readerOf(skip = (_isSkipped: boolean, _why: string) => {}) {
	sample ??= (async (first: App) => first.ok('import', sampleFolder).then(() => first.database))(freshApp());
	const app = freshApp();
	mkdirSync(dirname(app.database));
	copyFileSync(await sample, app.database);
	chmodSync(app.write('bin/subway-tui', `#!/bin/sh\nexec '${process.execPath}' '${bin}' "$@"\n`), 0o755);
	const options = {
		cwd: app.folder,
		env: {...app.env, PATH: `${app.folder}/bin:${app.env.PATH}`},
		encoding: 'utf8',
	} as const;
	const supplied = new Set<string>();
	let deliveries = 1;
	let terminal: ReturnType<typeof openTerminal>;

	function supplyFiles(code: string) {
		for (const name of [...realFilesFor(code), ...namedIn(code, madeUpFiles)]) {
			if (supplied.has(name)) continue;
			supplied.add(name);
			madeUpFiles[name]?.(app);
			for (const path of realFiles[name] ?? [])
				app.write(name.endsWith('/') ? name + basename(path) : name, readFileSync(realFile(path)));
		}
	}

	async function explore(args: string[], code: string) {
		skip(!hasProgram('tmux'), 'tmux is not installed');
		terminal ??= openTerminal(app);
		if (args.includes('--open')) {
			const name = args[args.indexOf('--open') + 1];
			await terminal.explore();
			terminal.type(`M${name}`);
			await terminal.shows(name);
			terminal.press('Enter');
			await terminal.shows('Kept');
			await terminal.quit();
		}
		terminal.launch(args);
		await terminal.shows(/q quit|✖/);
		expect(terminal.screen(), code).toContain('q quit');
		expect(await terminal.quit(), code).toBe(0);
	}

	async function watch(args: string[], code: string) {
		const file = deliver(app, `0${++deliveries}`);
		const {child, seen, finished} = app.start(...args, '--settle', '0.1');
		const briefings = code.match(/[\w-]+\.html/g) ?? [];
		const isDone = () =>
			seen.stdout.includes(`imported ${file}`) && briefings.every(name => existsSync(join(app.folder, name)));
		try {
			await until(
				() => child.exitCode !== null || isDone(),
				() => `${code}\n${seen.stderr}`,
			);
		} finally {
			child.kill();
		}
		expect(await finished, code).toMatchObject({code: 0, stderr: expect.not.stringContaining(' error ')});
	}

	/** One plain command, as a shell splits it. In this process it saves starting Node. */
	async function command(code: string) {
		const split = execFileSync(
			'bash',
			['-c', `subway-tui() { for word; do printf '%s\\0' "$word"; done; }\n${code}`],
			options,
		);
		const args = split.split('\0').slice(0, -1);
		const {name = 'explore'} = findCommand(args);
		if (name === 'explore') return explore(args, code).then(() => '');
		if (name === 'watch' && !args.includes('--once')) return watch(args, code).then(() => '');
		const output = await app.ok(...args);
		if (name === 'sql' || (name === 'report' && !args.some(word => /^--(format|out)$/.test(word))))
			expect((await app.rows(...args)).length, `${code} has no rows`).toBeGreaterThan(0);
		return output;
	}

	async function shell(code: string) {
		const bare = code.replace(/"[^"]*"|'[^']*'| #.*/g, '');
		if (/^subway-tui( [^|<>&;$]*)?$/.test(bare)) return command(code);
		const program = bare.split(' ')[0];
		if (![...tools, 'subway-tui'].includes(program) && !/^\w+=$/.test(bare)) return refuse(code);
		if (program === 'sqlite3') skip(!hasProgram(program), 'sqlite3 is not installed');
		const {status, stdout, stderr} = spawnSync('bash', ['-o', 'pipefail', '-c', code], options);
		expect(status, `${code}\n${stderr}`).toBe(0);
		return stdout;
	}

	function refuse(code: string): never {
		throw new Error(`This example is neither run nor excluded: ${code}`);
	}

	async function follow({language, code, file, shows}: Example) {
		if (file) app.write(file, code);
		else if (language === 'sh') {
			supplyFiles(code);
			const output = await shell(code);
			if (shows) expect(squeezed(output), code).toMatch(patternOf(shows));
		} else if (language === 'sql') {
			const duckdb = await (await DuckDBInstance.create()).connect();
			await duckdb.run(`SET file_search_path = '${app.folder}'`);
			expect((await duckdb.runAndReadAll(code)).getRows().length, code).toBeGreaterThan(0);
		} else if (language === 'python') {
			skip(!hasDeltalake, 'no Python has deltalake');
			deltalake(app.folder, code);
		} else if (language === 'ts') {
			const view = await viewIn(code);
			const db = openForReading(app.database);
			expect(runView(view, new Data(db), {})[0].rows.length).toBeGreaterThan(0);
			db.close();
		} else refuse(code);
	}

	return {follow};
}

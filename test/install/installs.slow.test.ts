import {execFile} from 'node:child_process';
import {cpSync, existsSync, readdirSync, rmSync} from 'node:fs';
import {join} from 'node:path';
import {beforeAll, describe, expect, test} from 'vitest';
import {generatedMonths} from '../faults/months.ts';
import {type App, bin, freshApp, type Outcome} from '../support/app.ts';
import {hasProgram} from '../support/programs.ts';
import {copyRealMonths} from '../support/real-months.ts';
import {hasShared, projectRoot, realFile} from '../support/shared.ts';
import {openTerminal} from '../support/terminal.ts';
import {hasOtherNodes, pathWithNode} from './nodes.ts';

const hasTmux = hasProgram('tmux');
// Enough to be read on the worker, which must have come along.
const months = hasShared ? realFile('seoul/daily') : generatedMonths(4);
const reference = freshApp();
const repository = join(reference.folder, 'repository');
const timeout = 900_000;

/** With the developer's own settings, which say where the registry is, but not those of the npm that runs the tests. */
function sh(script: string, cwd: string, env = {}) {
	const own = Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_ENV$)/.test(name));
	return new Promise<Outcome>(resolve => {
		execFile('sh', ['-ec', script], {cwd, env: {...Object.fromEntries(own), ...env}}, (error, stdout, stderr) =>
			resolve({code: Number(error?.code ?? 0), stdout, stderr}),
		);
	});
}

async function succeed(script: string, cwd: string, env = {}) {
	const {code, stdout, stderr} = await sh(script, cwd, env);
	expect(code, `${script}\n${stderr}`).toBe(0);
	return stdout;
}

/** node-gyp fails at once, as it does on a machine with no Python, make or compiler. */
const withoutCompiler = (PATH: string) => ({PATH, NODE_GYP_FORCE_PYTHON: '/bin/false'});

/** Explores the sample, imports, reports, and explores the result, with a command that the shell can start. */
async function useIt(app: App, command: string) {
	const terminal = openTerminal(app);
	const explore = async (text: string | RegExp) => {
		terminal.enter(command);
		await terminal.shows(text);
		await terminal.shows('q quit');
		terminal.press('q');
		await expect.poll(terminal.modes, {timeout: 60_000}).toContain('alternate 0');
	};
	await explore(/generated/i);
	cpSync(months, join(app.folder, 'data'), {recursive: true});
	expect(await terminal.ask(`${command} import ./data`)).toContain(`Imported ${readdirSync(months).length} files`);
	expect(await terminal.ask(`${command} report --weekday`)).toBe((await reference.ok('report', '--weekday')).trim());
	await explore((await reference.rows('report', '--trend')).at(-1).period);
}

beforeAll(async () => {
	await (hasShared ? copyRealMonths(reference) : reference.ok('import', months));
	// The files as they are now, committed or not.
	const names = (await succeed('git ls-files -z --cached --others --exclude-standard', projectRoot)).split('\0');
	for (const name of names.filter(each => each && existsSync(join(projectRoot, each))))
		cpSync(join(projectRoot, name), join(repository, name));
	await succeed(
		'git init -q; git add -Af; git -c user.name=test -c user.email=test@localhost commit -qm All',
		repository,
	);
});

describe.skipIf(!hasTmux || !hasOtherNodes).each([
	{node: '24', npm: '12', gitFlag: '--allow-git=all'},
	{node: '22', npm: '10', gitFlag: ''},
] as const)('under Node $node and npm $npm, with no compiler', {timeout}, ({node, npm, gitFlag}) => {
	const packed = freshApp();
	const tarball = join(packed.folder, 'subway-tui.tgz');
	const appWithNode = () => freshApp({PATH: pathWithNode(node)});
	const install = (script: string, app: App) => succeed(script, app.folder, withoutCompiler(app.env.PATH));

	beforeAll(async () => {
		expect(await install('node -v; npm -v', appWithNode())).toMatch(new RegExp(`^v${node}\\..*\\n${npm}\\.`));
		// Built by the tests' own Node. In a copy with no scripts, which would build again under the other tests.
		await succeed(`git clone -q ${repository} clone; cp -r ${join(projectRoot, 'dist')} clone`, packed.folder);
		await succeed(`npm pkg delete scripts; npm pack; mv *.tgz ${tarball}`, join(packed.folder, 'clone'));
	});

	test('a fresh clone installs and works', async () => {
		const app = appWithNode();
		await install(`git clone -q ${repository} clone; cd clone; npm install`, app);
		await useIt(app, 'clone/bin/subway-tui.js');
	});

	test('the tarball installs and works, with no install script', async () => {
		const app = appWithNode();
		await install(`npm install --global --prefix global --ignore-scripts ${tarball}`, app);
		await useIt(app, 'global/bin/subway-tui');
	});

	test('npx runs the tarball', async () => {
		const script = `npx --yes --cache cache --package ${tarball} subway-tui report --weekday --db ${reference.database}`;
		expect(await install(script, appWithNode())).toBe(await reference.ok('report', '--weekday'));
	});

	test('a git URL installs and works', async () => {
		const app = appWithNode();
		await install(`npm install --global --prefix "$PWD/global" ${gitFlag} git+file://${repository}`, app);
		await useIt(app, 'global/bin/subway-tui');
	});
});

describe.skipIf(!hasOtherNodes)('on another Node', {timeout}, () => {
	const oneSentence = (start: string) => ({
		code: 1,
		stdout: '',
		stderr: expect.stringMatching(`^${start}[^\\n]*\\.\\n$`),
	});

	test.skipIf(!hasTmux || !process.version.startsWith('v20.'))(
		'one build runs on two releases of Node 20',
		async () => {
			const app = freshApp({PATH: pathWithNode('20.17')});
			expect(await succeed('node -v', app.folder, app.env)).not.toContain(process.version);
			await useIt(app, bin);
		},
	);

	test('one that is too old says so, to the command and to the install', async () => {
		const env = {PATH: pathWithNode('18')};
		for (const script of [`${bin} --help`, 'npm run --silent prepare'])
			expect(await sh(script, repository, env)).toEqual(oneSentence('subway-tui needs Node 20.15 or later'));
	});

	test('one that would crash on version 13 of the addon leaves it alone', async () => {
		const app = freshApp();
		cpSync(join(repository, 'bin'), join(app.folder, 'bin'), {recursive: true});
		cpSync(join(projectRoot, 'dist'), join(app.folder, 'dist'), {recursive: true});
		cpSync(join(repository, 'package.json'), join(app.folder, 'package.json'));
		await succeed('npm install --omit=dev --ignore-scripts', app.folder, {PATH: pathWithNode('24')});
		const report = (PATH: string) => sh(`bin/subway-tui.js report --db ${reference.database}`, app.folder, {PATH});
		expect(await report(pathWithNode('24'))).toMatchObject({code: 0});
		expect(await report(pathWithNode('22.12'))).toEqual(oneSentence("✖ SQLite's addon for Node 22.12.0 is missing"));
		rmSync(join(app.folder, 'node_modules'), {recursive: true});
		expect(await report(pathWithNode('24'))).toEqual(oneSentence("✖ SQLite's addon for Node 24"));
		rmSync(join(app.folder, 'dist'), {recursive: true});
		expect(await report(pathWithNode('24'))).toEqual(oneSentence('subway-tui has not been built'));
	});

	test('one that needs shared libraries says that it cannot become a single file', async () => {
		const script = `node --import tsx scripts/build/binary.ts ${join(reference.folder, 'single')}`;
		expect(await sh(script, projectRoot, {PATH: pathWithNode('24')})).toEqual(
			oneSentence('This Node needs shared libraries'),
		);
	});
});

test.skipIf(!hasTmux)('the single executable works alone in an empty folder, with no Node on the PATH', async () => {
	const app = freshApp();
	const binary = join(app.folder, 'alone', 'subway-tui');
	await succeed(`node --import tsx scripts/build/binary.ts ${binary}`, projectRoot);
	await useIt(app, `env PATH=/nowhere ${binary}`);
	expect(readdirSync(join(app.folder, 'alone'))).toEqual(['subway-tui']);

	const homeless = await succeed(
		`PATH= HOME=/dev/null XDG_CACHE_HOME= ${binary} report --weekday`,
		app.folder,
		app.env,
	);
	expect(homeless).toContain('Ridership by day of the week');
});

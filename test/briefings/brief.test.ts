import {existsSync, mkdirSync, readdirSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {beforeAll, expect, onTestFinished, test, vi} from 'vitest';
import {splitWords} from '../../source/commands/briefing/words.ts';
import {type App, freshApp} from '../support/app.ts';
import {projectRoot} from '../support/shared.ts';

const block = (words: string, options = '') => `\`\`\`report ${options}\n${words}\n\`\`\`\n`;
const read = (app: App, name: string) => readFileSync(join(app.folder, name), 'utf8');
const textsOf = (html: string, kind: string) =>
	[...html.matchAll(new RegExp(`class="${kind}">([^<]*)`, 'g'))].map(match => match[1]);
const commandsIn = (html: string) => [...html.matchAll(/<code>subway-tui (report[^<]*)/g)].map(match => match[1]);

/** A month of 2024 at two stations, with no hours, lines, areas or positions. */
function month(number: number, riders: number) {
	const days = Array.from({length: new Date(2024, number, 0).getDate()}, (_, day) => String(day + 1).padStart(2, '0'));
	const rows = days.flatMap(day => [`2024-0${number}-${day},North,${riders}`, `2024-0${number}-${day},South,100`]);
	return ['date,station,boardings', ...rows, ''].join('\n');
}

async function town() {
	const app = freshApp();
	await app.ok(
		'import',
		app.write('april.csv', month(4, 300)),
		app.write('may.csv', month(5, 400)),
		'--network',
		'town',
	);
	return app;
}

const sample = freshApp();
let app: App;
beforeAll(async () => {
	await sample.ok('import', join(projectRoot, 'data', 'sample'));
	app = await town();
});

const brief = (text: string, ...flags: string[]) => {
	app.write('recipe.md', text);
	return app.run('brief', 'recipe.md', ...flags);
};

test.each([
	['network', 'en'],
	['line --route 2', 'ko'],
	['places --station 강남,잠실', 'en'],
	['recovery', 'ko'],
])('the recipe that %s prints in %s makes the same page, with three findings', async (words, lang) => {
	const [name, ...filters] = words.split(' ');
	expect(await sample.ok('brief', '--list')).toMatch(new RegExp(`^${name} `, 'm'));
	const recipe = await sample.ok('brief', name, '--recipe', '--lang', lang);
	expect(/[가-힣]/.test(recipe)).toBe(lang === 'ko');
	const builtIn = await sample.ok('brief', name, ...filters, '--lang', lang);
	const copied = await sample.ok('brief', sample.write('copy.md', recipe), ...filters, '--lang', lang);
	expect(copied.replace('brief copy.md', `brief ${name}`)).toBe(builtIn);
	expect(builtIn.match(/href="#figure-/g)).toHaveLength(3);
	expect(builtIn).toContain(`<html lang="${lang}">`);
	expect(builtIn).toContain('download="sample-');
});

test('the recovery is from the first usable year where 2019 has no data, or from --compare, and says which', async () => {
	for (const [year, ...flags] of [['2023'], ['2022', '--compare', '2022']]) {
		const page = await sample.ok('brief', 'recovery', ...flags);
		expect(page).toContain(`<h1>Seoul: the recovery since ${year}</h1>`);
		expect(commandsIn(page).map(command => /--compare (\S+)/.exec(command)?.[1])).toEqual([
			year,
			undefined,
			...Array(4).fill(year),
		]);
	}
});

test('a recovery with no earlier year shows the months that there are, and tells of the gap once', async () => {
	const {code, stdout} = await app.run('brief', 'recovery');
	expect(code).toBe(0);
	expect(stdout).toMatch(/<h1>.*the recovery since 2019<\/h1>/);
	expect(commandsIn(stdout)).toEqual([expect.stringContaining('--trend')]);
	expect(textsOf(stdout, 'left-out').filter(text => text.includes('no data to compare in 2019'))).toHaveLength(1);
	expect(stdout).not.toContain('By day of the week');
});

test("the briefing's filters go to each block that lacks its own, and the period is the latest month", async () => {
	const recipe =
		block('--ranking') + block('--ranking --station South --period 2024-04') + block('--trend', 'months=2');
	const {stdout} = await brief(`# {subject} of {network}, {dates}\n${recipe}`, '--station', 'north');
	expect(commandsIn(stdout)).toEqual([
		'report --ranking --network town --station north --period 2024-05',
		'report --ranking --network town --station South --period 2024-04',
		'report --trend --network town --station north --period 2024-04..2024-05',
	]);
	expect(stdout).toContain('<h1>North of Town, May 2024</h1>');
});

test('a block that the data cannot answer is left out, and says which file would bring it', async () => {
	const lacking = [
		'--hourly',
		'--map',
		'--ranking --by area',
		'--ranking --hours 7-9',
		'--trend --period 2023',
		'--compare 2019',
	];
	const {code, stdout, stderr} = await brief([...lacking, '--ranking'].map(words => block(words, 'lead')).join(''));
	expect([code, textsOf(stdout, 'headline').length]).toEqual([0, 1]);
	const lines = textsOf(stdout, 'left-out');
	expect(lines).toEqual(
		lacking.map(() => expect.stringMatching(/^Left out: .*(This needs a|Import a|files of those dates)/)),
	);
	expect(stderr.match(/^! Left out/gm)).toHaveLength(lacking.length);
	expect((await brief(block('--hourly'))).code).toBe(1);
});

test('that nothing was unusual is an answer in both formats', async () => {
	const {stdout, stderr} = await brief(block('--anomalies --period 2024-04-08..2024-04-10'));
	expect([stderr, textsOf(stdout, 'note')[0]]).toEqual(['', expect.stringContaining('Nothing was unusual')]);
	await app.ok('brief', 'recipe.md', '--out', 'usual.md');
	expect(read(app, 'usual.md')).toContain('- Nothing was unusual');
});

test('a block that cannot honour a filter is left out, never shown unfiltered', async () => {
	const {stdout} = await brief(block('--shortlist') + block('--ranking'), '--days', 'weekend');
	expect(textsOf(stdout, 'left-out')).toEqual(['Left out: Stations side by side. It cannot be narrowed to weekends.']);
	expect(commandsIn(stdout)).toEqual([expect.stringMatching(/--ranking.*--days weekend/)]);
	expect(await brief(block('--shortlist'), '--days', 'weekend')).toMatchObject({code: 2, stdout: ''});
});

test.each([
	[block('--ranking\n--topp 3'), 7, 'Did you mean --top?'],
	[block('--ranking\n# a comment\n--days someday'), 8, 'someday'],
	[block('--ranking\n--station Nowhere'), 7, 'No station is called'],
	[block('--ranking --sort nothing'), 6, 'no column "nothing"'],
	[block('--weekday --by colour'), 6, '--by'],
	[block('--shortlist --days weekend'), 6, 'cannot honour --days'],
	[block('--station "North'), 6, 'not closed'],
	['```report\n--ranking\n\nSome prose.', 5, 'block that opens here is not closed'],
	[`\`\`\`report\n--ranking\n\n## Next\n${block('--trend')}`, 5, 'block that opens here is not closed'],
	[`\`\`\`sh\nls\n\n${block('--trend')}`, 5, 'block that opens here is not closed'],
	['Riders {of note}, {weather}\nin {date}.', 6, 'Did you mean {dates}?'],
	[block('--ranking', 'leed'), 5, 'no option "leed"'],
	[block('--trend --year 2024', 'months=3'), 6, 'given twice'],
	['```reprot\n--ranking\n```', 5, 'Did you mean report?'],
	['> ```report\n> --ranking\n> ```', 5, 'inside a list'],
	[block('--map --all --out made'), 6, 'cannot use --all'],
	[block('--ranking --out=made'), 6, 'cannot use --out'],
	[block('--ranking --db made'), 6, 'cannot use --db'],
	[block('--correlate may.csv'), 6, 'cannot use --correlate'],
	[block('subway-tui remove may.csv'), 6, 'does not expect "remove"'],
	[block('--ranking > made'), 6, 'does not expect ">"'],
	[block('--station "$(touch made)"'), 6, 'No station is called "$(touch made)"'],
])('a mistake names its line, and leaves the last output in place: %j', async (text, line, message) => {
	app.write('good.html', 'the last good one');
	const {code, stderr} = await brief(`${block('--ranking')}\n${text}`, '--out', 'good.html', '--force');
	expect([code, stderr]).toEqual([2, expect.stringContaining(`recipe.md:${line}: `)]);
	expect(stderr).toContain(message);
	expect([read(app, 'good.html'), existsSync(join(app.folder, 'made'))]).toEqual(['the last good one', false]);
});

test.each([
	['brief', 2, 'needs a recipe'],
	['brief netwrok', 2, 'Did you mean network?'],
	['brief line', 2, '--route or --line'],
	['brief places --station Nowhere', 2, '✖ No station is called'],
	['brief network --station Nowhere', 2, 'No station is called'],
	['brief network --out a.pdf', 2, '.html or .md'],
	['brief network --out may.csv/a.html', 1, 'cannot be written'],
	['brief db', 1, 'not a recipe'],
	['brief db/subway.db', 1, 'not a recipe'],
	['brief may.csv', 2, 'asks for no report'],
	['watch --brief network', 2, 'Add --out'],
	['watch --brief line --out a.html', 2, '--route or --line'],
])('%s says what to do', async (words, code, message) => {
	expect(await app.run(...words.split(' '))).toEqual({code, stdout: '', stderr: expect.stringContaining(message)});
});

test('a file that differs is replaced only with --force, and the recipe never', async () => {
	const recipe = block('--ranking');
	app.write('taken.html', 'mine');
	expect([(await brief(recipe, '--out', 'taken.html')).code, read(app, 'taken.html')]).toEqual([1, 'mine']);
	expect((await brief(recipe, '--out', 'taken.html', '--force')).code).toBe(0);
	expect((await brief(recipe, '--out', 'taken.html')).code).toBe(0);
	expect([(await brief(recipe, '--out', './recipe.md', '--force')).code, read(app, 'recipe.md')]).toEqual([2, recipe]);
});

test('Markdown has its figures beside it, and prose that stays text', async () => {
	const prose = '<script>x</script>\n\n*Kept* ![a](https://example.invalid/a.png) [b](javascript:x) <!-- note -->\n\n';
	const example = '```sh\nsubway-tui report --trend\n```\n';
	await brief(prose + block('--ranking', 'lead') + example + block('--weekday', 'table'), '--out', 'out/May (1).md');
	const text = read(app, 'out/May (1).md');
	expect(readdirSync(join(app.folder, 'out'))).toEqual([
		'May (1)-1.csv',
		'May (1)-1.svg',
		'May (1)-2.csv',
		'May (1).md',
	]);
	expect(text).toContain('\\<script>x\\</script>\n\n*Kept* [a](https://example.invalid/a.png) b');
	expect(text).toMatch(/^1\. \*\*North .* 400 /m);
	expect(text).toContain('](May%20%281%29-1.svg)');
	expect(text).toContain(example);
	expect(text).not.toMatch(/javascript|note/);
	expect(read(app, 'out/May (1)-1.svg')).toContain('>North<');
});

test('a comparison can lead with its extremes, and a repeated headline gives way to the title', async () => {
	const {stdout} = await brief(block('--compare previous', 'extremes') + block('--ranking') + block('--ranking'));
	expect(textsOf(stdout, 'headline')).toEqual([
		expect.stringMatching(/^Largest gain in May 2024 against April 2024: North \(\+100 a day\)\.$/),
		expect.stringContaining('North ranked first'),
		expect.stringContaining('Busiest stations'),
	]);
});

test('a very long table is cut, says so, and leaves every row in its CSV', async () => {
	const page = await sample.ok('report', '--trend', '--by', 'day', '--format', 'html');
	const {length} = await sample.rows('report', '--trend', '--by', 'day');
	const csv = Buffer.from(/base64,([^"]*)/.exec(page)?.[1] ?? '', 'base64').toString();
	expect([page.match(/<tr><td/g)?.length, csv.trim().split('\n').length]).toEqual([1000, length + 1]);
	expect(page).toContain(`the first 1,000 of ${length.toLocaleString('en')} rows`);
	expect(page).not.toContain('<details open>');
});

test('arguments are split as a shell would, and nothing is expanded', () => {
	expect(splitWords(`--a 'b c'"d\\"" e\\ f \\\n '#g' h#i # it's a comment\n$HOME ''`)).toEqual([
		'--a',
		'b cd"',
		'e f',
		'#g',
		'h#i',
		'$HOME',
		'',
	]);
});

test('watch remakes a briefing when data lands or goes, and outlives a mistake in its recipe', async () => {
	const own = await town();
	mkdirSync(join(own.folder, 'inbox'));
	own.write('my recipe.md', `# {dates}\n${block('--ranking')}`);
	own.write('foreign.html', 'mine');
	const foreign = await own.run('watch', '--brief', 'network --out foreign.html', '--once');
	expect([foreign.code, read(own, 'foreign.html')]).toEqual([1, 'mine']);

	const watcher = own.start(
		'watch',
		'inbox',
		'--settle',
		'0.1',
		'--brief',
		'"my recipe.md" --lang ko',
		'--out',
		'a.html',
	);
	onTestFinished(() => void watcher.child.kill());
	const until = (check: () => void) => vi.waitFor(check, {timeout: 60_000});
	const titled = (title: string) => until(() => expect(read(own, 'a.html')).toContain(`<h1>${title}</h1>`));
	await titled('2024년 5월');
	own.write('inbox/june.csv', month(6, 500));
	await titled('2024년 6월');
	await own.ok('undo', '--yes');
	await titled('2024년 5월');

	own.write('my recipe.md', block('--rankng'));
	await until(() => expect(watcher.seen.stderr).toContain('error my recipe.md:2: report has no flag --rankng.'));
	await own.ok('import', own.write('july.csv', month(7, 600)));
	await titled('2024년 5월');
	own.write('my recipe.md', `# {dates}\n${block('--ranking')}`);
	await titled('2024년 7월');
	watcher.child.kill();
	expect(await watcher.finished).toMatchObject({
		code: 0,
		stdout: expect.stringContaining('info Wrote a.html: 1 figure.'),
	});
});

test('watch replaces only files that are still as it wrote them', async () => {
	const own = await town();
	own.write('r.md', block('--ranking'));
	const watch = (words: string, out = 'w.md') => own.run('watch', '--once', '--brief', words, '--out', out);
	for (const [out, name] of [
		['w.md', 'w.md'],
		['w.md', 'w-1.csv'],
		['w.html', 'w.html'],
	]) {
		expect((await watch('r.md --period 2024-04', out)).code).toBe(0);
		expect((await watch('r.md', out)).code).toBe(0);
		const edited = read(own, name).replace('\n', '\nMy own words.\n');
		own.write(name, edited);
		const {code, stderr} = await watch('r.md --period 2024-04', out);
		expect([code, read(own, name)]).toEqual([1, edited]);
		expect(stderr).toMatch(new RegExp(`${name} would be overwritten.*--force inside the quotes`, 's'));
		expect((await watch('r.md --force', out)).code).toBe(0);
	}
	own.write('w.md', `${read(own, 'w.md')}\nA last word.\n`);
	expect((await watch('r.md')).code).toBe(1);
});

test('a period set against itself is left out, and never leads', async () => {
	const selves = ['--compare 2024', '--compare 2024 --by month', '--compare 2024-05 --by weekday'];
	const {stdout} = await brief([...selves, '--ranking'].map(words => block(words, 'lead')).join(''));
	expect(textsOf(stdout, 'left-out')).toEqual(
		// The first and the last have the same title and reason, which are told once.
		selves
			.slice(1)
			.map(() => expect.stringMatching(/May 2024 against itself\. An earlier year's files would bring it\.$/)),
	);
	const headlineOf = async (baseline: string) =>
		(await app.panels('report', '--compare', baseline, '--by', 'month'))[0].headline;
	expect(await headlineOf('2024-05')).toMatch(/April 2024 stood .* below May 2024/);
	expect(await headlineOf('2024')).toContain('set against itself');
});

test("a heading drops only the subject that the page's title has", async () => {
	const blocks = block('--ranking') + block('--trend', 'title') + block('--compare previous', 'extremes');
	const headings = async (title: string) => {
		sample.write('scope.md', `# ${title}\n${blocks}`);
		await sample.ok('brief', 'scope.md', '--route', '2', '--hours', '7-9', '--out', 'scope-out.md', '--force');
		return read(sample, 'scope-out.md').match(/^!\[.*/gm);
	};
	expect(await headings('{subject}')).toEqual(Array(3).fill(expect.stringMatching(/^(?!.*route 2).*07:00/)));
	expect(await headings('Mornings')).toEqual(Array(3).fill(expect.stringMatching(/route 2호선, 07:00/)));
});

test('a month of a few days is compared with only when its dates are typed', async () => {
	const own = freshApp();
	const april = month(4, 300).replace(/^2024-04-([01].|2[0-8]),.*\n/gm, '');
	await own.ok('import', own.write('a.csv', april), own.write('m.csv', month(5, 400)), '--network', 'town');
	const page = await own.ok('brief', own.write('r.md', block('--compare previous') + block('--compare 2024-04')));
	expect(textsOf(page, 'left-out')).toEqual([expect.stringContaining('only 29–30 April 2024')]);
	expect(textsOf(page, 'headline')).toHaveLength(1);
});

test.each([
	['2023-05', 24, true],
	['2023-04', 24, false],
	['2024-03', 3, false],
	['2024-06', 24, false],
])('hours of %s, %i a day, stand in for May 2024: %s', async (date, hours, isShown) => {
	const own = await town();
	const rows = ['10', '11', '12'].flatMap(day =>
		Array.from({length: hours}, (_, hour) => `${date}-${day},${hour},North,9`),
	);
	const file = own.write('hours.csv', ['date,hour,station,boardings', ...rows, ''].join('\n'));
	await own.ok('import', file, '--network', 'town');
	const recipe = block('--ranking') + block('--hourly') + block('--site --station North', 'panels=hours');
	const page = await own.ok('brief', own.write('r.md', recipe));
	const gap = expect.stringContaining('no whole day by hour in May 2024');
	expect(textsOf(page, 'left-out')).toEqual(isShown ? [] : [gap, gap]);
});

test('a gap names a step that can be taken, in words for a reader', async () => {
	expect((await sample.run('brief', 'network', '--network', 'nl')).stderr).toMatch(/need gate counts.*--delays/s);
	const {stderr} = await app.run('brief', 'network');
	expect(stderr).toMatch(/Rising and falling stations.*An earlier year's files would bring it/);
	const lacking = ['--compare previous --by area', '--heatmap', '--map', '--ranking'].map(words => block(words));
	for (const lang of ['en', 'ko']) {
		const {stdout} = await brief(lacking.join(''), '--lang', lang);
		const lines = textsOf(stdout, 'left-out');
		expect(lines).toEqual(Array(3).fill(expect.not.stringMatching(/last-year|--top|crowding|혼잡도/)));
	}
	const seoul = freshApp();
	const daily = '사용일자,노선명,역명,승차총승객수,하차총승객수,등록일자\n20240501,2호선,강남,10,10,20240504\n';
	await seoul.ok('import', seoul.write('daily.csv', daily));
	await seoul.ok('brief', seoul.write('r.md', block('--ranking') + block('--hourly')), '--out', 'a.md');
	expect(read(seoul, 'a.md')).toMatch(/^> Left out.* run `subway-tui import FOLDER`\.$/m);
});

test('the findings tell a caveat once and no lack, and a caption has its dates once', async () => {
	const compared = ['', '--station North'].map(words => block(`--compare previous ${words}`, 'lead'));
	const {stdout} = await brief(block('--site --station North', 'lead panels=trend') + compared.join(''));
	const [header] = stdout.split('</header>');
	expect(header.match(/href="#figure-\d/g)).toEqual(['href="#figure-2', 'href="#figure-3']);
	expect(textsOf(header, 'caption')).toHaveLength(1);
	expect(stdout).toMatch(/Figure 2<\/b>Change in \w+ a day · Town · May 2024 against April 2024</);
});

test('emphasis may end in a bracket before a Korean particle', async () => {
	const {stdout} = await brief(`**강남(2호선)**은 {weather}\n\n${block('--ranking')}`);
	expect(stdout).toContain('<strong>강남(2호선)</strong>은 {weather}');
});

test('hours come from the year before the briefing, though a later month is nearer', async () => {
	const own = await town();
	const rows = ['2023-09-12', '2024-06-11'].flatMap(day =>
		Array.from({length: 24}, (_, hour) => `${day},${hour},North,9`),
	);
	await own.ok(
		'import',
		own.write('hours.csv', ['date,hour,station,boardings', ...rows, ''].join('\n')),
		'--network',
		'town',
	);
	const recipe = block('--ranking') + block('--hourly') + block('--site --station North', 'panels=hours');
	const page = await own.ok('brief', own.write('r.md', recipe));
	expect(textsOf(page, 'headline').slice(1)).toEqual(Array(2).fill(expect.stringContaining('September 2023')));
});

test("--hours does not move a site's whole days back to the last month with hours", async () => {
	const own = await town();
	const hours = Array.from({length: 30 * 24}, (_, at) => {
		const day = String(1 + Math.floor(at / 24)).padStart(2, '0');
		return `2024-04-${day},${at % 24},North,10\n2024-04-${day},${at % 24},South,5`;
	});
	await own.ok(
		'import',
		own.write('hours.csv', ['date,hour,station,boardings', ...hours, ''].join('\n')),
		'--network',
		'town',
	);
	const page = await own.ok('brief', 'places', '--station', 'North,South', '--hours', '18-22');
	expect(page).toContain('In 18:00–22:00: North led in April 2024 with 40 boardings a day');
	expect(page).toMatch(/>North<td>400<td>40</);
	expect(page).toContain('In April 2024, the boardings a day in 18:00–22:00 were 40 at North and 20 at South');
});

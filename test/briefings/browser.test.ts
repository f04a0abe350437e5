import {execFileSync, spawnSync} from 'node:child_process';
import {join} from 'node:path';
import {parse} from 'csv-parse/sync';
import type {Browser, Page} from 'puppeteer-core';
import {afterAll, beforeAll, describe, expect, test} from 'vitest';
import {splitWords} from '../../source/commands/briefing/words.ts';
import {freshApp} from '../support/app.ts';
import {launchBrowser, openPage, seriousViolations} from '../support/browser.ts';
import {hasProgram} from '../support/programs.ts';
import {copyRealMonths} from '../support/real-months.ts';
import {hasShared, realFile} from '../support/shared.ts';

const hasBrowser = hasProgram('chromium');
const readsPdf = !spawnSync('pdftotext', ['-v']).error;
let browser: Browser;

beforeAll(async () => {
	if (hasBrowser) browser = await launchBrowser();
});
afterAll(() => browser?.close());

const figuresOn = (page: Page) =>
	page.$$eval('.exhibit', figures =>
		figures.map(figure => ({
			file: figure.querySelector('.csv').download,
			csv: figure.querySelector('.csv').href,
			headings: [...figure.querySelectorAll('th')].map(cell => cell.textContent),
			rows: [...figure.querySelectorAll('tbody tr')].map(row => [...row.cells].map(cell => cell.textContent.trim())),
		})),
	);

const numberIn = (text: string) => Number(text.replace(/[,+%]/g, ''));
const overflowOf = (page: Page) => page.evaluate('document.documentElement.scrollWidth - innerWidth');

/** A table has the numbers of a JSON panel, as far as it rounds them, and its CSV has them exactly. */
function expectNumbers(figure, {columns, rows}) {
	const csv = parse(Buffer.from(figure.csv.split(',')[1], 'base64'), {bom: true, columns: true});
	expect([figure.rows.length, csv.length]).toEqual([rows.length, rows.length]);
	const numeric = columns.filter(({type}) => ['count', 'decimal', 'percent', 'share'].includes(type));
	expect(numeric.filter(({label}) => figure.headings.includes(label)).length).toBeGreaterThan(0);
	for (const {key, label, type} of numeric) {
		expect(csv.map(row => row[key])).toEqual(rows.map(row => String(row[key] ?? '')));
		const at = figure.headings.indexOf(label);
		const wrong = rows.filter(({[key]: value}, row) => {
			if (at < 0 || value === null) return false;
			const error = Math.abs(numberIn(figure.rows[row][at]) - value * (type === 'share' ? 100 : 1));
			return !(error <= (type === 'count' ? 0.5001 : 0.0501));
		});
		expect(wrong, `${figure.file} ${key}`).toEqual([]);
	}
}

describe.skipIf(!hasBrowser || !hasShared)('on the real files', () => {
	const app = freshApp();
	beforeAll(async () => {
		await copyRealMonths(app);
		await app.ok('import', ...['hourly', 'stations', 'network', 'crowding'].map(name => realFile(`seoul/${name}`)));
	});

	test.each([
		['network', 'en', {}],
		['line --route 2', 'ko', {width: 360, isDark: true}],
		['places --station 성수,강남,망원', 'en', {width: 360}],
		['recovery', 'ko', {isDark: true}],
	])('brief %s in %s asks for nothing, has the numbers of JSON, sorts and is accessible', async (words, lang, look) => {
		const out = join(app.folder, `${words.split(' ')[0]}.html`);
		await app.ok('brief', ...words.split(' '), '--lang', lang, '--out', out);
		const {page, faults} = await openPage(browser, out, look);
		expect(await page.$$eval('.findings li', items => new Set(items.map(item => item.textContent)).size)).toBe(3);

		// The commands that the page itself gives must bring the numbers that it shows.
		const figures = await figuresOn(page);
		const commands = await page.$$eval('footer details pre', all =>
			all.map(each => [each.previousSibling.textContent, each.textContent]),
		);
		const checked: number[] = [];
		for (const [names, command] of commands) {
			const panels = await app.panels(...splitWords(command).slice(1));
			for (const [, from, to = from] of names.matchAll(/(\d+)(?:–(\d+))?/g)) {
				for (let number = Number(from); number <= Number(to); number++) {
					const figure = figures[number - 1];
					expectNumbers(
						figure,
						panels.find(({view}) => figure.file === `${number}-${view}.csv`),
					);
					checked.push(number);
				}
			}
		}
		expect(checked.length).toBe(figures.length);
		expect(checked.length).toBeGreaterThanOrEqual(5);

		await page.click('#figure-2 summary');
		await page.click('#figure-2 th:not(.t) button');
		const {headings, rows} = (await figuresOn(page))[1];
		const at = headings.indexOf(await page.$eval('#figure-2 th[aria-sort=descending]', cell => cell.textContent));
		const values = rows.map(row => numberIn(row[at])).filter(value => !Number.isNaN(value));
		expect(values).toEqual(values.toSorted((a, b) => b - a));

		expect(await overflowOf(page)).toBe(0);
		expect(await seriousViolations(page)).toEqual([]);
		expect(faults).toEqual([]);
		await page.close();
	});
});

describe.skipIf(!hasBrowser)('a city with awkward names', () => {
	const app = freshApp();
	const names = ['<script>', '<script>alert(1)</script>', '"><img src=x onerror=alert(2)>', 'A &amp; B'];
	const riders = [900, 10_000, 80, 2500];
	let report: string;

	beforeAll(async () => {
		const rows = [1, 2, 3, 4, 5, 6, 7].flatMap(day =>
			names.map((name, at) => `2024-05-0${day},"${name.replaceAll('"', '""')}",${riders[at]}`),
		);
		await app.ok('import', app.write('city.csv', ['date,station,boardings', ...rows].join('\n')), '--network', 'city');
		report = app.write('ranking.html', await app.ok('report', '--ranking', '--format', 'html'));
	});

	test('a heading sorts by value, turns the order round, and then restores it', async () => {
		const {page, faults} = await openPage(browser, report);
		const click = async (label: string) => {
			await page.click(`th ::-p-text(${label})`);
			return (await figuresOn(page))[0].rows.map(([name]) => names.indexOf(name));
		};
		expect([await click('A day'), await click('A day')]).toEqual([
			[1, 3, 0, 2],
			[2, 0, 3, 1],
		]);
		expect([await click('Station'), await click('Station'), await click('Station')]).toEqual([
			[2, 0, 1, 3],
			[3, 1, 0, 2],
			[1, 3, 0, 2],
		]);
		expect(await seriousViolations(page)).toEqual([]);
		expect(faults).toEqual([]);
	});

	test('a mark shows its exact value on hover', async () => {
		const {page} = await openPage(browser, report);
		await page.hover('.wide svg :has(> title)');
		const tip = await page.$eval('.tip:not([hidden])', element => element.textContent);
		expect(tip).toContain(names[1]);
		expect(tip).toContain('10,000');
	});

	test('without scripts a phone still has the chart, the table and the CSV, and it prints on A4', async () => {
		const {page} = await openPage(browser, report, {width: 360, hasScripts: false});
		const isShown = async (selector: string) => (await page.$(selector))?.isVisible();
		expect(await Promise.all(['.narrow svg', '.wide svg', 'td', '.csv'].map(isShown))).toEqual([
			true,
			false,
			true,
			true,
		]);
		const pdf = Buffer.from(await page.pdf({preferCSSPageSize: true})).toString('latin1');
		expect(pdf.match(/MediaBox \[0 0 \d+/g)).toEqual([expect.stringMatching(/59[45]$/)]);
	});

	test('names and prose stay text', async () => {
		const prose = [
			'# <b>{subject}</b>',
			'<script>alert(3)</script>',
			'<link rel="stylesheet" href="style.css">',
			'Inline <img src="x.png" onerror="alert(4)"> and ![remote](https://example.invalid/a.png).',
			'[one](javascript:alert(5)) [two][ref] <javascript:alert(6)> [three](data:text/html,x) [four](JaVa&#115;cript:x)',
			'[ref]: javascript:alert(7)',
			'```report lead\n--ranking\n```',
		];
		const recipe = app.write('recipe.md', prose.join('\n\n'));
		const out = app.write('prose.html', await app.ok('brief', recipe, '--station', names[1]));
		const {page, faults} = await openPage(browser, out);
		expect(await page.title()).toBe(`<b>${names[1]}</b>`);
		const text = await page.$eval('main', main => main.textContent);
		for (const kept of [prose[1], prose[2], '<img src="x.png" onerror="alert(4)">']) expect(text).toContain(kept);
		expect(await page.$$('main :is(script, img, link, iframe), h1 *')).toEqual([]);
		const links = await page.$$eval('a:not(.csv)', all => all.map(link => link.getAttribute('href')));
		expect([links, faults]).toEqual([['#figure-1', 'https://example.invalid/a.png'], []]);
	});
});

test.skipIf(!hasBrowser || !readsPdf)(
	'in print a short table stays whole, and a long one repeats its header',
	async () => {
		const app = freshApp();
		const rows = Array.from({length: 40}, (_, at) => `2024-05-01,Stop ${at + 1},${900 - at}`);
		await app.ok('import', app.write('a.csv', ['date,station,boardings', ...rows, ''].join('\n')), '--network', 'town');
		const tops = [20, 20, 40];
		const recipe = app.write('r.md', tops.map(top => `~~~report table\n--ranking --top ${top}\n~~~\n`).join(''));
		const {page} = await openPage(browser, app.write('a.html', await app.ok('brief', recipe)));
		const input = await page.pdf({preferCSSPageSize: true});
		const sheets = execFileSync('pdftotext', ['-layout', '-', '-'], {input, encoding: 'utf8'}).split('\f');
		const rowsIn = (text: string) => text.match(/^ *Stop \d+ {2}/gm)?.length ?? 0;
		const tables = sheets.map(sheet => sheet.split(/^ *Station {2}.*/m).map(rowsIn));
		expect(tables.map(([aboveHeader]) => aboveHeader)).toEqual(sheets.map(() => 0));
		const pieces = tables.flatMap(([, ...own]) => own);
		expect([pieces.length, pieces[0], pieces[1], pieces[2] + pieces[3]]).toEqual([4, ...tops]);
	},
);

import {execFileSync} from 'node:child_process';
import {readFileSync} from 'node:fs';
import {createRequire} from 'node:module';
import {pathToFileURL} from 'node:url';
import puppeteer, {type Browser, type Page} from 'puppeteer-core';

/** Debian's Chromium, for files that the tests wrote. It will not start its sandbox for root. */
export const launchBrowser = () =>
	puppeteer.launch({
		executablePath: execFileSync('sh', ['-c', 'command -v chromium'], {encoding: 'utf8'}).trim(),
		args: process.getuid?.() === 0 ? ['--no-sandbox'] : [],
		pipe: true,
	});

/** `faults` gathers each request for anything but the file, which is also stopped, and each error and dialog. */
export async function openPage(browser: Browser, path: string, {width = 900, isDark = false, hasScripts = true} = {}) {
	const page = await browser.newPage();
	const address = pathToFileURL(path).href;
	const faults: string[] = [];
	await page.setRequestInterception(true);
	page.on('request', request => {
		if (request.url() === address || request.url().startsWith('data:')) return request.continue();
		faults.push(`request: ${request.url()}`);
		return request.abort();
	});
	page.on('pageerror', error => faults.push(`error: ${error}`));
	page.on('console', message => faults.push(`console: ${message.text()}`));
	page.on('dialog', dialog => {
		faults.push(`dialog: ${dialog.message()}`);
		return dialog.dismiss();
	});
	await page.setJavaScriptEnabled(hasScripts);
	await page.setViewport({width, height: 800});
	await page.emulateMediaFeatures([{name: 'prefers-color-scheme', value: isDark ? 'dark' : 'light'}]);
	await page.goto(address);
	return {page, faults};
}

const axeSource = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** What axe finds serious or critical. A chart is one labelled image, and rows past the third repeat the first. */
export async function seriousViolations(page: Page): Promise<string[]> {
	await page.evaluate(axeSource);
	return page.evaluate(`
		axe.run({exclude: ['svg > *', 'tbody tr:nth-child(n+4)']}, {resultTypes: ['violations'], preload: false}).then(({violations}) =>
			violations.filter(({impact}) => ['serious', 'critical'].includes(impact)).map(({id, nodes}) => id + ': ' + nodes[0].html.slice(0, 200)))
	`) as Promise<string[]>;
}

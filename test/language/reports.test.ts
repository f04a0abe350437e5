import {beforeAll, describe, expect, test} from 'vitest';
import {prepareReports, reports} from '../support/all-reports.ts';
import {freshApp} from '../support/app.ts';
import {runInProcess} from '../support/in-process.ts';

const app = freshApp();
const under = async (env: object, ...args: string[]) => {
	const {code, stdout, stderr} = await runInProcess(args, app.folder, {...app.env, ...env});
	expect(code, stderr).toBe(0);
	return {stdout, all: stdout + stderr};
};

beforeAll(() => prepareReports(app));

const latinWords = (text: string): string[] => text.match(/(?<![\p{L}\p{M}])[A-Za-z]{2,}(?![\p{L}\p{M}])/gu) ?? [];

/** What the files themselves say: names, codes and the like. */
async function wordsOfData() {
	const tables = await app.rows(
		'sql',
		"SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT IN ('runs', 'files', 'rejected_rows')",
	);
	const words = new Set<string>();
	for (const {name} of tables) {
		for (const column of await app.rows('sql', `SELECT name FROM pragma_table_info('${name}') WHERE type = 'TEXT'`)) {
			const cells = await app.rows('sql', `SELECT DISTINCT "${column.name}" AS cell FROM "${name}"`);
			for (const word of cells.flatMap(({cell}) => latinWords(cell ?? ''))) words.add(word.toLowerCase());
		}
	}
	return words;
}

let ofData: Promise<Set<string>>;

describe.each(reports)('%s', line => {
	const args = line.split(' ');

	test('has a headline, and is the same JSON and CSV under a Korean locale', async () => {
		const {stdout} = await under({}, ...args, '--format', 'json');
		for (const {headline, title, rows, caveat} of JSON.parse(stdout).panels) {
			expect(headline).not.toBe(title);
			expect(headline).toMatch(/\.$/);
			if (rows.length > 0) expect(`${headline} ${caveat}`).not.toMatch(/--[a-z]|_|undefined|NaN|Infinity|\[object/);
		}
		expect((await under({LC_ALL: 'ko_KR.UTF-8'}, ...args, '--format', 'json')).stdout).toBe(stdout);
		const csv = async (env, ...more) => (await under(env, ...args, '--format', 'csv', ...more)).stdout;
		const inEnglish = await csv({});
		expect(await csv({LC_ALL: 'ko_KR.UTF-8'})).toBe(inEnglish);
		// With --lang, only sentences change, and only the audit and the key figures have those in its rows.
		if (!args.includes('--audit') && !args.includes('figure')) expect(await csv({}, '--lang', 'ko')).toBe(inEnglish);
	});

	test('shows no text that is not from the catalogue or the data', async () => {
		ofData ??= wordsOfData();
		const known = await ofData;
		const {all} = await under({SUBWAY_TUI_LANG: 'pseudo'}, ...args, '--width', '400');
		// Flags, ids and keys are typed as they are, in every language. A name that is cut short is no word.
		// Without colours, letters tell a chart's many series apart.
		const unplotted = all.replace(/(?<=[┤│].*)[a-h]+/g, '');
		const prose = unplotted.replace(/--[a-z-]+( [a-z-]+)?|\b[a-z]+([-_.][a-z]+)+\b|\p{L}+…/gu, '');
		expect([...new Set(latinWords(prose).filter(word => !known.has(word.toLowerCase())))]).toEqual([]);
	});
});

import {expect, onTestFinished, test} from 'vitest';
import {plainTheme} from '../../source/render/theme.ts';
import {dataOf, onTerminal, openExplorer, sparseApp} from './open-explorer.ts';

async function mount() {
	const {session} = openExplorer(dataOf(await sparseApp()), {width: 100, height: 30, theme: plainTheme});
	const terminal = onTerminal(session);
	onTestFinished(terminal.close);
	return {...terminal, session};
}

test('the terminal shows each row as it was made, Korean and all', async () => {
	const {send, text, lines, session} = await mount();
	send('2');
	expect(await text()).toMatch(/2호선 +257 .*강남 +233/);
	expect(await lines()).toEqual(session.frame.rows.map(row => row.trimEnd()));
});

test('only the rows that changed are painted', async () => {
	const {send, lines, written} = await mount();
	send('2');
	const before = await lines();
	written.length = 0;
	send('j');
	const changed = (await lines()).flatMap((line, y) => (line === before[y] ? [] : [y + 1]));
	const painted = [...written.join('').matchAll(/\[(\d+)H/g)].map(match => Number(match[1]));
	expect(changed).not.toEqual([]);
	expect(painted).toEqual(changed);
});

test('the real cursor stands after what is typed, where an input method composes', async () => {
	const {send, lines, cursor} = await mount();
	send('P2031');
	const shown = await lines();
	expect(shown[cursor().y]?.slice(0, cursor().x)).toMatch(/2031$/);
});

test('keys that arrive together each count, and Esc closes the help', async () => {
	const {send, text} = await mount();
	send('dd?');
	expect(await text()).toContain('Days weekend');
	expect(await text()).toMatch(/Enter +Drill down into the selected row/);
	send('\x1b');
	await expect.poll(text, {timeout: 60_000}).toContain('q quit');
});

test('pasted text goes into a field, and is never taken for keys', async () => {
	const {send, text} = await mount();
	const before = await text();
	send('\x1b[200~dq\x1b[201~');
	expect(await text()).toBe(before);
	send('P\x1b[200~2019.5\n\x1b[201~\r');
	expect(await text()).toContain('Period 2019-05');
});

test("the terminal's answer about its background changes the theme", async () => {
	const {send, session} = await mount();
	send('\x1b]11;rgb:ffff/ffff/ffff\x07');
	expect(session.screen.theme.background).toBe('light');
});

test('the Data tab adds up each dataset, with the months that it lacks', async () => {
	const {send, text} = await mount();
	send('8');
	expect(await text()).toMatch(/seoul-daily +2019-05 +2020-03 +2 +3 +9\b/);
});

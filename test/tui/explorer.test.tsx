import {render} from 'ink-testing-library';
import {expect, onTestFinished, test} from 'vitest';
import {plainTheme} from '../../source/render/theme.ts';
import {Explorer} from '../../source/tui/explorer.tsx';
import {dataOf, openExplorer, sparseApp} from './open-explorer.ts';

async function mount() {
	const {session} = openExplorer(dataOf(await sparseApp()), {width: 100, height: 30, theme: plainTheme});
	const onInputs = inputs => session.handle(inputs);
	const view = () => <Explorer frame={session.frame} onInputs={onInputs} />;
	const ink = render(view());
	session.on('frame', () => ink.rerender(view()));
	onTestFinished(() => ink.unmount());
	return {...ink, session};
}

test('Ink lays out each row as it was made, Korean and all', async () => {
	const {stdin, lastFrame, session} = await mount();
	stdin.write('2');
	expect(lastFrame()).toMatch(/2호선 +257 .*강남 +233/);
	expect(lastFrame()?.split('\n')).toEqual(session.frame.rows.map(row => row.trimEnd()));
});

test('keys that arrive together each count, and Esc closes the help', async () => {
	const {stdin, lastFrame} = await mount();
	stdin.write('dd?');
	expect(lastFrame()).toContain('Days weekend');
	expect(lastFrame()).toMatch(/Enter +Drill down into the selected row/);
	stdin.write('\x1b');
	await expect.poll(lastFrame, {timeout: 60_000}).toContain('q quit');
});

test('pasted text goes into a field, and is never taken for keys', async () => {
	const {stdin, lastFrame} = await mount();
	const before = lastFrame();
	stdin.write('\x1b[200~dq\x1b[201~');
	expect(lastFrame()).toBe(before);
	stdin.write('P\x1b[200~2019.5\n\x1b[201~\r');
	expect(lastFrame()).toContain('Period 2019-05');
});

test("the terminal's answer about its background changes the theme", async () => {
	const {stdin, session} = await mount();
	stdin.write('\x1b]11;rgb:ffff/ffff/ffff\x07');
	expect(session.screen.theme.background).toBe('light');
});

test('the Data tab adds up each dataset, with the months that it lacks', async () => {
	const {stdin, lastFrame} = await mount();
	stdin.write('8');
	expect(lastFrame()).toMatch(/seoul-daily +2019-05 +2020-03 +2 +3 +9\b/);
});

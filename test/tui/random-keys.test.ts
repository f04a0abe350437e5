import fc from 'fast-check';
import stringWidth from 'string-width';
import {expect, test} from 'vitest';
import {say, t} from '../../source/language/messages.ts';
import {sampleNotice} from '../../source/model/panel.ts';
import {withoutStyles} from '../../source/render/text.ts';
import {createTheme} from '../../source/render/theme.ts';
import {openTemporary} from '../../source/store/connection.ts';
import {Data} from '../../source/store/data.ts';
import {freshApp} from '../support/app.ts';
import {addMadeUp, madeUp} from '../support/made-up-networks.ts';
import {dashboardKeys, dataOf, fullApp, mtaApp, onTerminal, openExplorer, reduce, sparseApp} from './open-explorer.ts';

const known = dashboardKeys.flatMap(binding => binding.keys);
const size = fc.oneof(
	fc.constant({width: 80, height: 24}),
	fc.record({width: fc.integer({min: 80, max: 250}), height: fc.integer({min: 24, max: 70})}),
);
const key = (...keys: string[]) => fc.record({type: fc.constant('key'), key: fc.constantFrom(...keys)});
const step = fc.oneof(
	{weight: 12, arbitrary: key(...known, '강', 'ㅓ', '😀', 'ctrl-u')},
	{weight: 8, arbitrary: key('enter', 'escape', 'w', 'down', 'tab', 'space')},
	{
		weight: 2,
		arbitrary: fc.record({
			type: fc.constant('mouse'),
			action: fc.constantFrom('click', 'up', 'down'),
			x: fc.nat(140),
			y: fc.nat(40),
		}),
	},
	fc.record({
		type: fc.constant('paste'),
		text: fc.constantFrom('2019-05', '7-9', '강남\x1b[2J\n', '..', '1000..9999', '2025년 5월', 'days>1', '일평균>3만'),
	}),
	fc.record({type: fc.constant('resize'), size}),
);
const theme = fc
	.tuple(fc.constantFrom('none', '16', '256', 'truecolor'), fc.constantFrom('light', 'dark'), fc.boolean())
	.map(parts => createTheme(...parts));

/** What `u` brings back. Where the cursors are, and what is playing, are not part of it. */
const settingsOf = ({scene: {cursors: _, focus: __, play: ___, follower: ____, ...rest}}) => JSON.stringify(rest);

// The measure that Ink uses, which is slow: most rows are met many times.
const widths = new Map<string, number>();
const widthOf = (row: string) => widths.get(row) ?? widths.set(row, stringWidth(row)).get(row);

function expectSoundFrame({frame, screen}) {
	const {width, height} = screen.state.size;
	const rows = frame.rows.map(withoutStyles);
	const text = rows.join('');
	expect(rows).toHaveLength(height);
	expect(rows.filter(row => widthOf(row) > width)).toEqual([]);
	expect(text).not.toMatch(/\p{Cc}|undefined|NaN|\[object/u);
	if (screen.theme.isAscii) expect(text).not.toMatch(/[\u2010-\u28ff]/);
	if (screen.theme.depth === 'none') expect(frame.rows).toEqual(rows);
	expect(text.includes(say(sampleNotice))).toBe(screen.isSample);
	expect(screen.shown.flatMap(({panel}) => panel.notes).join()).not.toContain(
		t('Something unexpected went wrong: {problem}', {problem: ''}),
	);
}

test.each([
	['full', 'en', async () => dataOf(await fullApp())],
	['full', 'ko', async () => dataOf(await fullApp())],
	['sparse', 'en', async () => dataOf(await sparseApp())],
	['sparse', 'ko', async () => dataOf(await sparseApp())],
	['mta', 'ko', async () => dataOf(await mtaApp())],
	['entries-only', 'en', async () => dataOf(await addMadeUp(freshApp(), 'entries-only'))],
	['month-only', 'ko', async () => dataOf(await addMadeUp(freshApp(), 'month-only'))],
	['empty', 'en', async () => new Data(openTemporary())],
	['empty', 'ko', async () => new Data(openTemporary())],
] as const)(
	'on a %s database, from %s, no keys crash it or overflow the window, and u undoes',
	async (name, language, open) => {
		const data = await open();
		const network =
			name in madeUp || name === 'mta' ? fc.constant(name) : fc.constantFrom('seoul', 'seoul', 'nyc', 'nl');
		const property = fc.asyncProperty(
			network,
			size,
			theme,
			fc.array(step, {minLength: 50, maxLength: 50}),
			async (network, size, theme, steps) => {
				const {session} = openExplorer(data, {...size, theme, language, tab: '', filters: {network, names: undefined}});
				const terminal = onTerminal(session);
				for (const input of steps) {
					const before = session.screen.state;
					// Enter would write a file.
					if (before.dialog?.kind === 'export' && (input.key === 'enter' || input.type === 'mouse')) continue;
					if (input.type === 'resize') await terminal.resize(input.size);
					else session.handle([input]);
					expectSoundFrame(session);
					expect(await terminal.lines()).toEqual(session.frame.rows.map(row => withoutStyles(row).trimEnd()));
					const after = session.screen.state;
					const isUndo = after.past.length < before.past.length;
					// The language, and the names that follow it, are switched back and not undone.
					if (
						isUndo ||
						after.language !== before.language ||
						input.key === '강' ||
						settingsOf(after) === settingsOf(before)
					)
						continue;
					expect(settingsOf(reduce(session.screen, {type: 'key', key: 'u'}))).toBe(settingsOf(before));
				}
				terminal.close();
				session.close();
			},
		);
		await fc.assert(property, {
			seed: Number(process.env.SEED ?? 2019),
			numRuns: Number(process.env.RUNS ?? 12),
			endOnFailure: true,
		});
	},
);

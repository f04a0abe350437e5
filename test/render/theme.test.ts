import {expect, test} from 'vitest';
import {luminance, rampColour} from '../../source/render/colour.ts';
import {createTheme, detectTheme, lineColour} from '../../source/render/theme.ts';

test.each([
	[{TERM: 'xterm-256color', COLORTERM: 'truecolor'}, true, 'truecolor'],
	[{TERM: 'xterm-256color'}, true, '256'],
	[{TERM: 'linux'}, true, '16'],
	[{TERM: 'xterm-256color', NO_COLOR: ''}, true, '256'],
	[{TERM: 'xterm-256color', NO_COLOR: '1'}, true, 'none'],
	[{TERM: 'dumb', COLORTERM: 'truecolor'}, true, 'none'],
	[{COLORTERM: 'truecolor'}, false, 'none'],
])('%j, on a terminal: %s, has %s colour', (env, isTerminal, depth) => {
	expect(detectTheme({env, isTerminal}).depth).toBe(depth);
});

test('the background is dark unless COLORFGBG or the caller says otherwise', () => {
	const background = (COLORFGBG, told?) =>
		detectTheme({env: {COLORFGBG}, isTerminal: true, background: told}).background;
	expect([background(undefined), background('15;0'), background('0;15'), background('0;15', 'dark')]).toEqual([
		'dark',
		'dark',
		'light',
		'dark',
	]);
});

test('a line has its official colour however it is spelled, and each city has its own Line 2', () => {
	expect(['2호선', '02호선', 'Line 2'].map(name => lineColour('seoul', name))).toEqual([
		'#00a84d',
		'#00a84d',
		'#00a84d',
	]);
	expect(lineColour('nyc', '2')).toBe('#ee352e');
	expect(lineColour('seoul', '경부선')).toBe(lineColour('seoul', '1호선'));
	expect(lineColour('seoul', '공항철도 1호선')).not.toBe(lineColour('seoul', '1호선'));
	expect(lineColour('nl', '2')).toBeUndefined();
});

test('a line wears the nearest colour that the terminal has', () => {
	const green = depth => createTheme(depth).line('seoul', '2호선')('2');
	expect(green('truecolor')).toBe('\u001b[38;2;0;168;77m2\u001b[39m');
	expect(green('256')).toBe('\u001b[38;5;35m2\u001b[39m');
	expect(green('16')).toBe('\u001b[32m2\u001b[39m');
	expect(green('none')).toBe('2');
});

test('navy is lightened on a dark terminal and yellow darkened on a light one, to a contrast of 3 or more', () => {
	const shown = (background, route) => {
		const channels = createTheme('truecolor', background).line('nyc', route)('x').match(/\d+/g).slice(2, 5);
		return luminance(`#${channels.map(channel => Number(channel).toString(16).padStart(2, '0')).join('')}`);
	};
	expect((shown('dark', 'A') + 0.05) / (luminance('#1e1e1e') + 0.05)).toBeGreaterThan(3);
	expect(1.05 / (shown('light', 'N') + 0.05)).toBeGreaterThan(3);
});

test('each step of a heatmap stands further from the background than the last', () => {
	const steps = background => Array.from({length: 24}, (_, step) => luminance(rampColour(step / 23, background)));
	expect(steps('dark')).toEqual(steps('dark').toSorted((a, b) => a - b));
	expect(steps('light')).toEqual(steps('light').toSorted((a, b) => b - a));
});

test('--ascii swaps punctuation and keeps names', () => {
	expect(createTheme('none', 'dark', true).text('✖ 강남 · 07:00–09:00…\u001b')).toBe('x 강남 | 07:00-09:00~?');
});

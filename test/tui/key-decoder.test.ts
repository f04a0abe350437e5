import fc from 'fast-check';
import {expect, test} from 'vitest';
import {KeyDecoder} from '../../source/tui/terminal/key-decoder.ts';

const keys = (...names: string[]) => names.map(key => ({type: 'key', key}));

const cases: Array<[string, string, unknown[]]> = [
	['fast keys stay apart', 'jjj강', keys('j', 'j', 'j', '강')],
	['Backspace is Backspace', '\x7f\b', keys('backspace', 'backspace')],
	['arrows come in either form', '\x1b[A\x1bOB\x1b[1;2C\x1b[6~', keys('up', 'down', 'shift-right', 'pagedown')],
	['function keys are dropped whole', '\x1b[1;5P\x1b[15~\x1b[[Ax', keys('x')],
	['a paste is text, not keys', '\x1b[200~q\rq\x1b[201~', [{type: 'paste', text: 'q\rq'}]],
	['a click counts once', '\x1b[<0;5;2M\x1b[<0;5;2m', [{type: 'mouse', action: 'click', x: 4, y: 1}]],
	['a white terminal is light', '\x1b]11;rgb:ffff/ffff/f0f0\x1b\\', [{type: 'background', background: 'light'}]],
	['a black terminal is dark', '\x1b]11;rgb:16/18/1d\x07', [{type: 'background', background: 'dark'}]],
];

test.each(cases)('%s', (_, sent, inputs) => {
	expect(new KeyDecoder().feed(sent)).toEqual(inputs);
});

test('it makes no difference how a slow link cuts the input', () => {
	const sent = cases.map(([, text]) => text).join('');
	const property = fc.property(fc.array(fc.nat(sent.length), {maxLength: 40}), cuts => {
		const edges = [0, ...cuts.sort((a, b) => a - b), sent.length];
		const decoder = new KeyDecoder();
		const inputs = edges.slice(1).flatMap((end, at) => decoder.feed(sent.slice(edges[at], end)));
		expect(inputs).toEqual(cases.flatMap(([, , expected]) => expected));
	});
	fc.assert(property, {seed: 1});
});

test('an escape character is the Esc key once nothing follows it', () => {
	const decoder = new KeyDecoder();
	expect(decoder.feed('\x1b')).toEqual([]);
	expect(decoder.flush()).toEqual(keys('escape'));
});

import fc from 'fast-check';
import {expect, test} from 'vitest';
import {Decoder} from '../../source/input/encoding.ts';
import {JsonScanner} from '../../source/input/json-scanner.ts';
import {Refusal} from '../../source/model/errors.ts';
import {inChunks} from '../support/chunks.ts';

function scan(text: string, cuts: number[]) {
	const bytes = Buffer.from(text);
	const records: unknown[] = [];
	const scanner = new JsonScanner(new Decoder(), record => records.push(record.value));
	for (const chunk of inChunks(bytes, cuts)) scanner.write(chunk);
	scanner.end();
	return records;
}

function recordsOf(value: unknown, isInArray = false): unknown[] {
	if (value === null || typeof value !== 'object') return [];
	if (isInArray && !Array.isArray(value)) return [value];
	return Object.values(value).flatMap(child => recordsOf(child, Array.isArray(value)));
}

const awkward = fc
	.array(fc.constantFrom('강남', '"', '\\', '{', '}', '[', ']', ',', '\n', 'a'), {maxLength: 4})
	.map(parts => parts.join(''));
const {value: json} = fc.letrec(tie => ({
	value: fc.oneof({maxDepth: 4}, fc.oneof(awkward, fc.nat(), fc.constant(null)), tie('list'), tie('object')),
	list: fc.array(tie('value'), {maxLength: 4}),
	object: fc.dictionary(awkward, tie('value'), {maxKeys: 3}),
}));
const documents = fc
	.tuple(fc.array(json, {maxLength: 4}), fc.constantFrom(0, 1))
	.map(([DATA, indent]) => JSON.stringify({DATA}, null, indent));
const cuts = fc.array(fc.nat(200), {maxLength: 30});

test('the records are those that JSON.parse finds, however the file is cut into chunks', () => {
	fc.assert(
		fc.property(documents, cuts, (text, at) => {
			expect(scan(text, at)).toEqual(recordsOf(JSON.parse(text)));
		}),
		{seed: 3, numRuns: 1000},
	);
});

test('a damaged or cut-off file is refused exactly when JSON.parse refuses it', () => {
	const damage = fc.tuple(
		fc.nat(),
		fc.constantFrom(0, 1, 1000),
		fc.constantFrom('', '"', ',', '{', '}', '[', ']', '\\', '1'),
	);
	fc.assert(
		fc.property(documents, damage, cuts, (whole, [offset, removed, inserted], at) => {
			const start = offset % whole.length;
			const text = whole.slice(0, start) + inserted + whole.slice(start + removed);
			try {
				JSON.parse(text);
			} catch {
				expect(() => scan(text, at)).toThrow(Refusal);
				return;
			}
			expect(() => scan(text, at)).not.toThrow();
		}),
		{seed: 4, numRuns: 3000},
	);
});

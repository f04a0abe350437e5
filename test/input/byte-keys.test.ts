import fc from 'fast-check';
import {expect, test} from 'vitest';
import {ByteKeys} from '../../source/input/byte-keys.ts';

test('a number stands for one key until it is given out anew', () => {
	const run = fc.uint8Array({max: 1, maxLength: 6});
	const key = fc.tuple(fc.array(run, {maxLength: 2}), fc.nat(3));
	fc.assert(
		fc.property(fc.array(key, {size: 'large'}), fc.constantFrom(8, 1024), (all, most) => {
			const [keys, meanings] = [new ByteKeys(most), new Map()];
			for (const [runs, variant] of all) {
				for (const bytes of runs) keys.add(new DataView(Uint8Array.of(...bytes, 9, 9, 9, 9).buffer), 0, bytes.length);
				const [number, meaning] = [keys.number(variant), JSON.stringify([runs, variant])];
				if (keys.isNew) meanings.set(number, meaning);
				expect(meanings.get(number)).toBe(meaning);
			}
		}),
		{seed: 1},
	);
});

test('thousands of variants of no bytes at all are each known again', () => {
	const keys = new ByteKeys(1 << 16);
	const variants = [...new Array(5000).keys()];
	for (const _ of ['new', 'known']) expect(variants.map(variant => keys.number(variant))).toEqual(variants);
});

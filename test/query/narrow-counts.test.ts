import fc from 'fast-check';
import {expect, test} from 'vitest';
import {decode, encode, narrow, widen} from '../../source/store/blobs.ts';
import {openTemporary} from '../../source/store/connection.ts';

test('narrowed counts come back the same, whatever their sizes', () => {
	const upTo = (max: number, weight: number) => ({arbitrary: fc.integer({min: 0, max}), weight});
	const mixes = [
		[30, 1, 1],
		[1, 30, 1],
		[1, 1, 30],
		[30, 1, 0],
		[1, 0, 0],
	].map(([one, two, four]) =>
		fc.array(fc.oneof(upTo(256, one), upTo(65_536, two), upTo(2 ** 32 - 1, four)), {size: 'large', maxLength: 99}),
	);
	fc.assert(
		fc.property(fc.oneof(...mixes), counts => {
			expect([...widen(narrow(Uint32Array.from(counts)))]).toEqual(counts);
		}),
		{seed: 1, numRuns: 500},
	);
});

test('a long array of a contribution comes back as wide as it was', () => {
	const counts = new Uint32Array(1 << 20).fill(7).fill(70_000, 5, 6);
	const back = decode<{counts: Uint32Array}>(openTemporary(), 'counts', encode({counts})).counts;
	expect([back.BYTES_PER_ELEMENT, Buffer.from(back.buffer).equals(Buffer.from(counts.buffer))]).toEqual([4, true]);
});

import {median} from 'd3-array';
import fc from 'fast-check';
import {expect, test} from 'vitest';
import {medianOf} from '../../source/views/insights/median.ts';

test('the in-place median agrees with d3, and ignores what lies past the count', () => {
	const property = fc.property(fc.array(fc.integer({min: -9, max: 9}), {maxLength: 40, size: 'max'}), values => {
		expect(medianOf(Float64Array.from([...values, 99, 99]), values.length)).toBe(median(values) ?? Number.NaN);
	});
	fc.assert(property, {seed: 1, numRuns: 500});
});

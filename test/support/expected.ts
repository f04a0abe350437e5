import {expect} from 'vitest';
import {withoutBrackets} from '../../source/model/names.ts';

/** Half of the last decimal that the answers keep. */
const rounding: Record<string, number> = {daily_average: 0.05, net: 0.05, share: 0.000_005};

/** Compares a report's rows, in order, with independently computed ones, on the keys that those have. */
export function expectRows(actual, expected, tolerance = 0) {
	expect(actual).toHaveLength(expected.length);
	for (const [index, row] of expected.entries()) {
		for (const [key, value] of Object.entries(row)) {
			const found = actual[index][key];
			const where = `${key} of row ${index + 1} (${found} for ${value})`;
			if (typeof value !== 'number') expect(key === 'station' ? withoutBrackets(found) : found, where).toBe(value);
			else
				expect(Math.abs(found - value), where).toBeLessThanOrEqual(
					(rounding[key] ?? 0) * 1.0001 + Math.abs(value) * tolerance,
				);
		}
	}
}

/** The median of the first `count` values, which it reorders. NaN if there are none. It allocates nothing. */
export function medianOf(values: Float64Array, count: number): number {
	if (count === 0) return Number.NaN;
	const middle = count >> 1;
	// Quickselect: afterwards, everything before `middle` is no larger than the value there.
	for (let left = 0, right = count - 1; left < right; ) {
		const pivot = values[middle];
		let low = left;
		let high = right;
		while (low <= high) {
			while (values[low] < pivot) low++;
			while (values[high] > pivot) high--;
			if (low > high) break;
			const swapped = values[low];
			values[low++] = values[high];
			values[high--] = swapped;
		}
		if (high < middle) left = low;
		if (middle < low) right = high;
	}
	if (count % 2 === 1) return values[middle];
	let below = values[0];
	for (let index = 1; index < middle; index++) if (values[index] > below) below = values[index];
	return (below + values[middle]) / 2;
}

/** How far the first `count` values lie from `centre`, on the scale of a standard deviation. It overwrites them. */
export function spreadOf(values: Float64Array, count: number, centre = 0): number {
	for (let index = 0; index < count; index++) values[index] = Math.abs(values[index] - centre);
	return 1.4826 * medianOf(values, count);
}

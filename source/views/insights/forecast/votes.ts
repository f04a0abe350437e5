/** Weighted values, and a middle for them that odd days cannot drag far. One is reused, to allocate nothing. */
export class Votes {
	readonly #values = new Float64Array(1024);
	readonly #weights = new Float64Array(1024);
	#count = 0;

	get count(): number {
		return this.#count;
	}

	/** A missing value (NaN) is passed over. */
	add(value: number, weight: number): void {
		if (Number.isNaN(value) || this.#count === this.#values.length) return;
		this.#values[this.#count] = value;
		this.#weights[this.#count++] = weight;
	}

	/** Acts as a mean among values within `softness` of each other, and as a median beyond. It then starts afresh. */
	settle(softness: number): number {
		const [values, weights, count] = [this.#values, this.#weights, this.#count];
		this.#count = 0;
		let middle = 0;
		for (let round = 0; round < 6; round++) {
			let sum = 0;
			let total = 0;
			for (let index = 0; index < count; index++) {
				const miss = values[index] - middle;
				const weight = round === 0 ? weights[index] : weights[index] / Math.max(softness, Math.abs(miss));
				sum += weight * values[index];
				total += weight;
			}
			middle = sum / total;
		}
		return middle;
	}
}

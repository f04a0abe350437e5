export interface Random {
	/** From 0 up to 1. */
	next(): number;
	/** Near 1, off by about `spread`. */
	around(spread: number): number;
	pick<Item>(weighted: ReadonlyArray<readonly [Item, number]>): Item;
}

/** A small seeded generator, so that the same seed always writes the same files. */
export function seeded(seed: number): Random {
	let state = seed >>> 0;
	const next = (): number => {
		state = (state + 0x9e3779b9) >>> 0;
		let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
		mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
		return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
	};
	return {
		next,
		around: spread => 1 + (next() + next() + next() - 1.5) * 2 * spread,
		pick(weighted) {
			let left = next() * weighted.reduce((sum, [, weight]) => sum + weight, 0);
			for (const [item, weight] of weighted) {
				left -= weight;
				if (left < 0) return item;
			}
			return weighted[0][0];
		},
	};
}

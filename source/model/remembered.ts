/** Works out each answer once. Give a WeakMap for keys that come and go; arguments after the key must follow from it. */
export function remembered<Key, Rest extends unknown[], Value>(
	make: (key: Key, ...rest: Rest) => Value,
	known: Pick<Map<Key, Value>, 'has' | 'get'> & {set(key: Key, value: Value): unknown} = new Map(),
): (key: Key, ...rest: Rest) => Value {
	return (key, ...rest) => {
		const kept = known.get(key);
		if (kept !== undefined || known.has(key)) return kept as Value;
		const value = make(key, ...rest);
		known.set(key, value);
		return value;
	};
}

/** The same for the answers that were asked for last, where there could be any number. */
export class LatestAnswers<Value> {
	readonly #kept = new Map<string, Value>();

	constructor(readonly capacity: number) {}

	has(key: string): boolean {
		return this.#kept.has(key);
	}

	get(key: string, make: () => Value): Value {
		const value = this.#kept.has(key) ? (this.#kept.get(key) as Value) : make();
		this.#kept.delete(key);
		this.#kept.set(key, value);
		if (this.#kept.size > this.capacity) this.#kept.delete(this.#kept.keys().next().value as string);
		return value;
	}
}

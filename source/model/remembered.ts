/** Works out each answer once. Give a WeakMap for keys that come and go; arguments after the key must follow from it. */
export function remembered<Key, Rest extends unknown[], Value>(
	make: (key: Key, ...rest: Rest) => Value,
	known: Pick<Map<Key, Value>, 'has' | 'get'> & {set(key: Key, value: Value): unknown} = new Map(),
): (key: Key, ...rest: Rest) => Value {
	return (key, ...rest) => {
		if (!known.has(key)) known.set(key, make(key, ...rest));
		return known.get(key) as Value;
	};
}

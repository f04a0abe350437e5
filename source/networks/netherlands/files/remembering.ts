const mostKept = 50_000;

/** `read`, asked once for each distinct text. A month has a million times and codes, and few that differ. */
export function remembering<Value>(read: (text: string) => Value): (text: string) => Value {
	const known = new Map<string, Value>();
	return text => {
		let value = known.get(text);
		if (value === undefined) {
			value = read(text);
			if (known.size === mostKept) known.clear();
			known.set(text, value);
		}
		return value;
	};
}

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
	return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Undefined for text that is not JSON. The parser's own error is dropped: it quotes the text. */
export function parseJson(text: string): unknown {
	try {
		return JSON.parse(text);
	} catch {
		return undefined;
	}
}

/** What lies at a path of keys, or undefined where the value has another shape. */
export function valueAt(value: unknown, ...keys: string[]): unknown {
	return keys.reduce((inner, key) => (isObject(inner) ? inner[key] : undefined), value);
}

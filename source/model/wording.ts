/** Written out because loading Intl costs a report a tenth of its time. */
const withCommas = (digits: string): string => digits.replace(/\B(?=(\d{3})+$)/g, ',');

/** 1234567.8 as "1,234,568". */
export const grouped = (value: number): string => withCommas(String(Math.round(value) || 0));

/** Text from a file, made safe for a terminal: control and direction characters become visible marks. */
export function printable(text: string): string {
	return text.replace(/[\t\n\r]+/g, ' ').replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, '\ufffd');
}

/** zsh turns =ls into a path, also after = and : with MAGIC_EQUAL_SUBST, and fish turns %self into a number. */
const expands = /^%|(?:^|[=:])=/;

/** Text as one word of a command in sh, bash, zsh or fish, quoted if it needs to be. */
export function shellWord(text: string): string {
	if (/^[\p{L}\p{N}_.,:=+%@/-]+$/u.test(text) && !expands.test(text)) return text;
	// A backslash stays outside the quotes, because inside them fish takes it for an escape.
	return text.replace(/(['\\])|[^'\\]+/g, (part, mark) => (mark ? `\\${mark}` : `'${part}'`)) || "''";
}

/** 3.14 as "3.1%", without its sign. */
export const percent = (value: number, digits = 1): string => `${Math.abs(value).toFixed(digits)}%`;

/** 3.14 as "+3.1%". */
export function signedPercent(value: number): string {
	const size = percent(value);
	return (size === '0.0%' ? '' : value < 0 ? '-' : '+') + size;
}

/** A size with thousands separators and so many decimals. */
export function fixed(size: number, digits: number): string {
	if (size >= 1e21) return Math.min(size, Number.MAX_VALUE).toExponential(2);
	const [whole, fraction] = size.toFixed(digits).split('.');
	return withCommas(whole) + (fraction ? `.${fraction}` : '');
}

/** Empty for what R, pandas and databases write in an empty cell. Never for a station code: NA is Nieuw Amsterdam. */
export function orEmpty(text: string): string {
	return text.length <= 4 && /^(NA|#?N\/A|NaN|NaT|NULL|None|\\N)$/i.test(text) ? '' : text;
}

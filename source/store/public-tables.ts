import type {Grain} from '../model/grain.ts';

/** `day` is YYYYMMDD and `month` YYYYMM, both as text. `time` is ISO 8601 with its offset. `boolean` is 0 or 1. */
export type ValueKind = 'text' | 'day' | 'month' | 'time' | 'integer' | 'decimal' | 'boolean';

export interface PublicColumn {
	name: string;
	kind: ValueKind;
}

/** One of the views that are a promise to people's queries, and that `sync` and `export` copy. */
export interface PublicTable {
	name: string;
	columns: PublicColumn[];
	/** The column that puts a row in a month. A table without one is a snapshot. */
	datedBy?: string;
	/**
	 * Selects each month (YYYYMM, or null for a snapshot) with a version, without reading its rows. A version
	 * must change whenever the rows do. If it changes when they do not, that only costs a comparison.
	 */
	versions: string;
	/** The stored tables behind the view, each with the indexed condition that keeps only `@month`. */
	narrowed?: Record<string, string>;
}

export const columnsOf = (kinds: Record<string, ValueKind>): PublicColumn[] =>
	Object.entries(kinds).map(([name, kind]) => ({name, kind}));

/** The versions of a network's counts. `also` selects whatever else its rows depend on. */
export const countVersions = (network: string, grain: Grain, also = `''`): string =>
	`SELECT month, version || ${also} FROM packed_months WHERE network = '${network}' AND grain = '${grain}' AND category = '' GROUP BY month`;

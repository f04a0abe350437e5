/** Where a public table's rows come from. */
export interface Origin {
	/**
	 * Selects each month (YYYYMM, or null for a snapshot) with a version, without reading its rows. A version
	 * must change whenever the rows do. If it changes when they do not, that only costs a comparison.
	 */
	versions: string;
	/** The stored tables behind the view, each with the indexed condition that keeps only `@month`. */
	narrowed?: Record<string, string>;
}

const daysOfMonth = 'date BETWEEN @month * 100 AND @month * 100 + 99';

const packed = (network: string, resolution: string, also = `''`): string =>
	`SELECT month, version || ${also} FROM packed_months WHERE network = '${network}' AND resolution = '${resolution}'`;

export const origins: Record<string, Origin> = {
	subway_passengers: {versions: packed('seoul', 'daily'), narrowed: {daily_counts: daysOfMonth}},
	subway_passengers_time: {versions: packed('seoul', 'hourly'), narrowed: {hourly_counts: 'month = @month'}},
};

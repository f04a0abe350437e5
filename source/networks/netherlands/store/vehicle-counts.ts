import type {Database} from '../../../store/database.ts';

export const vehicleGroupings = ['brand', 'type', 'colour', 'year'] as const;
export type VehicleGrouping = (typeof vehicleGroupings)[number];

export interface VehicleCount {
	/** Null where the register does not say. */
	value: string | null;
	vehicles: number;
}

/** Counts the snapshot afresh. Call it in the transaction that changed it. */
export function countVehicles(db: Database): void {
	db.exec(`DELETE FROM vehicle_counts;
		INSERT INTO vehicle_counts
		WITH kinds AS MATERIALIZED (
			SELECT merk AS brand, voertuigsoort AS type, eerste_kleur AS colour,
				substr(datum_eerste_toelating, 1, 4) AS year, count(*) AS vehicles
			FROM rdw_vehicles GROUP BY 1, 2, 3, 4
		)
		${vehicleGroupings.map(by => `SELECT '${by}', ${by}, sum(vehicles) FROM kinds GROUP BY 2`).join(' UNION ALL ')}`);
}

/** The commonest first, and the unknown last. */
export function vehicleCounts(db: Database, by: VehicleGrouping): VehicleCount[] {
	return db
		.prepare<[string], VehicleCount>(
			'SELECT value, vehicles FROM vehicle_counts WHERE grouping = ? ORDER BY value IS NULL, vehicles DESC, value',
		)
		.all(by);
}

export function registerSize(db: Database): number {
	return vehicleCounts(db, 'type').reduce((sum, {vehicles}) => sum + vehicles, 0);
}

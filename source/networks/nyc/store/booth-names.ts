// Names for the booths of turnstile files that have no stations.
//
// The view nyc_stops gives a stop called "Booth A002 R051" both the name and the routes that a lookup has for that
// booth. That suits files before 2014-10-18, which have neither. But data.ny.gov's 2022 has routes, and newer ones
// than any lookup. So its booth also goes by an alias, "A002 (456NQRW)", which no lookup has, and here the alias
// gets a row of nyc_booth_names with the file's own routes.
import {counted} from '../../../model/wording.ts';
import type {Database} from '../../../store/database.ts';
import {unknownRoutes} from '../files/routes.ts';

const lookedUp = (table: string): string =>
	`(SELECT station FROM ${table} AS known WHERE (known.unit, known.booth) = (bare.unit, bare.booth))`;

/** Other turnstile files name a booth best, the latest first. Then come the lookups, the newest first. */
const nameAliases = `
	WITH booths AS MATERIALIZED (SELECT stop_id, unit, booth, name, line FROM nyc_stop_booths JOIN stops ON id = stop_id),
	bare AS (SELECT *, booth || ' (' || line || ')' AS alias FROM booths WHERE name = 'Booth ' || alias || ' ' || unit),
	latest AS MATERIALIZED (SELECT stop_id, max(month) AS month FROM counts WHERE network = 'nyc' GROUP BY stop_id)
	REPLACE INTO nyc_booth_names
	SELECT unit, alias, coalesce(
		(
			SELECT name FROM booths AS named LEFT JOIN latest USING (stop_id)
			WHERE (named.unit, named.booth) = (bare.unit, bare.booth) AND name NOT GLOB 'Booth *'
			ORDER BY month DESC, name
		),
		${['nyc_booth_complexes', 'nyc_booth_positions', 'nyc_booth_names'].map(lookedUp)},
		'Booth ' || booth || ' ' || unit
	), line
	FROM bare`;

/** Depends only on what is stored, so the order of the files makes no difference. */
export function nameBooths(db: Database): void {
	db.exec(nameAliases);
}

export function noteUnnamedBooths(db: Database): string[] {
	return db
		.prepare<[string], {hasRoutes: number; booths: number}>(
			`SELECT line != ? AS hasRoutes, count(*) AS booths FROM nyc_stops JOIN stops ON id = stop_id
			WHERE is_booth AND station GLOB 'Booth *' GROUP BY 1`,
		)
		.all(unknownRoutes)
		.map(({hasRoutes, booths}) => {
			const [cause, remedy] = hasRoutes
				? [
						"their file gives none, like data.ny.gov's 2022",
						'a turnstile file with stations (such as 2021) or remote_complex_lookup.csv',
					]
				: ['turnstile files before 2014-10-18 give none', 'Remote-Booth-Station.csv'];
			return `${counted(booths, 'booth has', 'booths have')} no station name, because ${cause}. Their riders count under the booth's code; ${remedy} names them, whenever it is imported.`;
		});
}

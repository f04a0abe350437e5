// What the national station list adds to Seoul's places.

import {greatest, median} from 'd3-array';
import {districts} from '../../../model/areas.ts';
import {compareNames} from '../../../model/names.ts';
import type {DescribedPlace} from '../../../model/place.ts';
import type {Database} from '../../../store/database.ts';
import type {DistrictRow, NationalRow} from '../files/districts.ts';
import {byPlace} from '../files/locate.ts';

export function storeDistricts(db: Database, rows: NationalRow[]): void {
	const insert = db.prepare(
		'INSERT INTO seoul_districts VALUES (@line, @name, @en, @district, @englishDistrict, @latitude, @longitude)',
	);
	for (const row of rows) if ('name' in row) insert.run(row);
}

/** Gives the place of a key its district, and the position and English name that Seoul's own lists have not given it. */
export function districtFinder(db: Database): (key: string, place: DescribedPlace) => DescribedPlace {
	const query = `SELECT line, name, name_en AS en, district, district_en AS englishDistrict, latitude, longitude
		FROM seoul_districts ORDER BY line, name, district`;
	const listedAt = byPlace(db.prepare<[], DistrictRow>(query).all());
	return (key, place) => {
		const listed = listedAt.get(key) ?? [];
		const rows = listed.toSorted((a, b) => compareNames(a.route, b.route)).map(({item}) => item);
		// A station on a border has an address on each side. Most of its lines decide, and then the first of them.
		const chosen = greatest(
			rows.filter(row => row.district),
			({district}) => rows.filter(row => row.district === district).length,
		);
		const [latitude, longitude] = [median(rows, row => row.latitude), median(rows, row => row.longitude)];
		const en = place.translations?.en ?? listed.find(({item, isTwin}) => item.en && !isTwin)?.item.en;
		return {
			...place,
			...(en && {translations: {...place.translations, en}}),
			...(!place.position && latitude && longitude && {position: {latitude, longitude}}),
			...(chosen?.district && {
				areas: {[districts]: chosen.district},
				englishArea: chosen.englishDistrict ?? undefined,
			}),
		};
	};
}

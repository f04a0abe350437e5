import type {Column} from '../../../model/panel.ts';
import {counted} from '../../../model/wording.ts';
import type {Answer, View} from '../../../views/view.ts';
import {registerSize, type VehicleGrouping, vehicleCounts, vehicleGroupings} from '../store/vehicles.ts';

const words = new Map(
	Object.entries({
		beige: 'beige',
		blauw: 'blue',
		bruin: 'brown',
		creme: 'cream',
		diversen: 'various',
		geel: 'yellow',
		grijs: 'grey',
		groen: 'green',
		oranje: 'orange',
		paars: 'purple',
		rood: 'red',
		rose: 'pink',
		roze: 'pink',
		wit: 'white',
		zwart: 'black',
		aanhangwagen: 'trailer',
		'autonome aanhangwagen': 'full trailer',
		bedrijfsauto: 'van or lorry',
		bromfiets: 'moped',
		bus: 'bus',
		'driewielig motorrijtuig': 'three-wheeler',
		'land- of bosbouwtrekker': 'tractor',
		middenasaanhangwagen: 'centre-axle trailer',
		'mobiele machine': 'mobile machine',
		motorfiets: 'motorcycle',
		'motorfiets met zijspan': 'motorcycle with sidecar',
		oplegger: 'semi-trailer',
		personenauto: 'car',
	}),
);

/** One of the register's colours or types, where it is a usual one. */
function inEnglish(dutch: string | null): string | null {
	return words.get(dutch?.toLowerCase() ?? '') ?? null;
}

/** The register has about 16 million vehicles, and grows. */
const fewestInWhole = 15_000_000;

const labelColumns: Record<VehicleGrouping, Column> = {
	brand: {key: 'brand', label: 'Brand', type: 'text', definition: 'merk, as the register spells it.'},
	type: {key: 'type', label: 'Type', type: 'text', definition: 'voertuigsoort, as the register spells it.'},
	colour: {key: 'colour', label: 'Colour', type: 'text', definition: 'eerste_kleur: the main colour.'},
	year: {key: 'year', label: 'Year', type: 'period', definition: 'The year of first admission, in any country.'},
};

const countColumns: Column[] = [
	{key: 'vehicles', label: 'Vehicles', type: 'count', definition: 'Distinct plates in the latest snapshot.'},
	{key: 'share', label: 'Share', type: 'share', definition: "This row's part of all vehicles in the snapshot."},
];

function describeSize(size: number): string {
	return size >= fewestInWhole
		? `This rests on ${counted(size, 'vehicle')}.`
		: `This rests on ${counted(size, 'vehicle')} of the register's 16 million or so. That is not a random sample, so it does not describe all Dutch vehicles.`;
}

export const vehicles: View = {
	name: 'vehicles',
	summary: 'The Dutch vehicle register',
	serves: ({id}) => id === 'nl',
	accepts: [],
	groupings: vehicleGroupings,
	missing: data =>
		registerSize(data.db) > 0
			? undefined
			: "This needs RDW's vehicle register. Run `subway-tui fetch rdw`, or download dataset m9d7-ebf2 from opendata.rdw.nl and run `subway-tui import FILE`.",
	answer(data, filters): Answer {
		const by = (filters.by ?? 'brand') as VehicleGrouping;
		const size = registerSize(data.db);
		const counts = vehicleCounts(data.db, by).map(count => ({...count, share: count.vehicles / size}));
		const notes = [describeSize(size)];
		if (by === 'year') {
			const undated = counts.find(({value}) => value === null)?.vehicles;
			return {
				title: 'Vehicles, by year of first admission',
				columns: [labelColumns.year, ...countColumns],
				rows: counts
					.flatMap(({value, ...figures}) => (value === null ? [] : [{year: value, ...figures}]))
					.sort((a, b) => Number(a.year) - Number(b.year)),
				topBy: 'vehicles',
				chart: {kind: 'line', x: 'year', step: 'year', series: [{value: 'vehicles'}], baseline: 0},
				textRows: 12,
				notes: undated ? [`${counted(undated, 'vehicle has', 'vehicles have')} no date, and no row.`, ...notes] : notes,
			};
		}
		const isTranslated = by !== 'brand';
		const english: Column = {key: 'english', label: 'In English', type: 'text', isDetail: true};
		return {
			title: `Vehicles, by ${by}`,
			columns: [labelColumns[by], ...(isTranslated ? [english] : []), ...countColumns],
			rows: counts.map(({value, ...figures}) => ({
				[by]: value ?? 'Unknown',
				...(isTranslated && {english: inEnglish(value)}),
				...figures,
			})),
			chart: {kind: 'bars', label: by, value: 'vehicles', isRanked: by === 'brand'},
			textRows: 20,
			notes,
		};
	},
};

import {dayInWords} from '../../../language/dates.ts';
import type {Message} from '../../../language/messages.ts';
import {msg, say, t} from '../../../language/messages.ts';
import type {Column} from '../../../model/panel.ts';
import type {Answer, View} from '../../../views/view.ts';
import {dutchDay} from '../dutch-time.ts';
import {
	registerSavedAt,
	registerSize,
	type VehicleGrouping,
	vehicleCounts,
	vehicleGroupings,
} from '../store/vehicles.ts';
import {glossary, unknown} from './glossary.ts';

const meanings = glossary('vehicle', {
	beige: msg('beige##vehicle'),
	blauw: msg('blue##vehicle'),
	bruin: msg('brown##vehicle'),
	creme: msg('cream##vehicle'),
	diversen: msg('various##vehicle'),
	geel: msg('yellow##vehicle'),
	grijs: msg('grey##vehicle'),
	groen: msg('green##vehicle'),
	oranje: msg('orange##vehicle'),
	paars: msg('purple##vehicle'),
	rood: msg('red##vehicle'),
	rose: msg('pink##vehicle'),
	roze: msg('pink##vehicle'),
	wit: msg('white##vehicle'),
	zwart: msg('black##vehicle'),
	aanhangwagen: msg('trailer##vehicle'),
	'autonome aanhangwagen': msg('full trailer##vehicle'),
	bedrijfsauto: msg('van or lorry##vehicle'),
	bromfiets: msg('moped##vehicle'),
	bus: msg('bus##vehicle'),
	'driewielig motorrijtuig': msg('three-wheeler##vehicle'),
	'land- of bosbouwtrekker': msg('tractor##vehicle'),
	middenasaanhangwagen: msg('centre-axle trailer##vehicle'),
	'mobiele machine': msg('mobile machine##vehicle'),
	motorfiets: msg('motorcycle##vehicle'),
	'motorfiets met zijspan': msg('motorcycle with sidecar##vehicle'),
	oplegger: msg('semi-trailer##vehicle'),
	personenauto: msg('car##vehicle'),
});

/** The register has about 16 million vehicles, and grows. */
const fewestInWhole = 15_000_000;

const labelColumns: Record<VehicleGrouping, Column> = {
	brand: {key: 'brand', label: msg('Brand'), type: 'text', definition: msg('merk, as the register spells it.')},
	type: {
		key: 'type',
		label: msg('Type##of vehicle'),
		type: 'text',
		definition: msg('voertuigsoort, as the register spells it.'),
	},
	colour: {
		key: 'colour',
		label: msg('Colour##of a vehicle'),
		type: 'text',
		definition: msg('eerste_kleur: the main colour.'),
	},
	year: {
		key: 'year',
		label: msg('Year'),
		type: 'period',
		definition: msg('The year of first admission, in any country.'),
	},
};

const countColumns: Column[] = [
	{key: 'vehicles', label: msg('Vehicles'), type: 'count', definition: msg('Distinct plates in the latest snapshot.')},
	{
		key: 'share',
		label: msg('Share'),
		type: 'share',
		definition: msg("This row's part of all vehicles in the snapshot."),
	},
];

const titles: Record<VehicleGrouping, Message> = {
	brand: msg('Vehicles, by brand'),
	type: msg('Vehicles, by type'),
	colour: msg('Vehicles, by colour'),
	year: msg('Vehicles, by year of first admission'),
};

function headlineOf(by: VehicleGrouping, counts: ReturnType<typeof vehicleCounts>, size: number, date: string): string {
	const known = counts.flatMap(({value, vehicles}) => (value === null ? [] : [{value, vehicles}]));
	const top = known.filter(({vehicles}) => vehicles === known[0].vehicles);
	const values = {
		kind: by,
		size,
		date,
		names: top.map(({value}) => (by === 'brand' ? value : meanings.spelledOut(value))),
		count: top.length,
		share: (100 * (top[0]?.vehicles ?? 0)) / size,
	};
	if (known.length === 0) {
		return t(
			'The register saved on {date} gives no {kind, select, brand {brand} type {type} colour {colour} other {year}} for its {size, plural, one {# vehicle} other {# vehicles}}.',
			values,
		);
	}
	if (known.length === 1) {
		return t(
			'The only {kind, select, brand {brand} type {type} colour {colour} other {year of first admission}} given for {size, plural, one {# Dutch vehicle} other {# Dutch vehicles}} saved on {date} is {names}.',
			values,
		);
	}
	return t(
		'Of {size, number} Dutch vehicles saved on {date}, the commonest {kind, select, brand {brand} type {type} colour {colour} other {year of first admission}} is {names, list, 3}, with {share, percent}{count, plural, one {} other { each}}.',
		values,
	);
}

export const vehicles: View = {
	name: 'vehicles',
	question: 'size',
	summary: msg('The Dutch vehicle register'),
	serves: ({id}) => id === 'nl',
	accepts: [],
	groupings: vehicleGroupings,
	missing: data =>
		registerSize(data.db) > 0
			? undefined
			: t(
					"This needs RDW's vehicle register. Run `subway-tui fetch rdw`, or download dataset m9d7-ebf2 from opendata.rdw.nl and run `subway-tui import FILE`.",
				),
	answer(data, filters): Answer {
		const by = (filters.by ?? 'brand') as VehicleGrouping;
		const size = registerSize(data.db);
		const counts = vehicleCounts(data.db, by).map(count => ({...count, share: count.vehicles / size}));
		const dates = dayInWords(dutchDay(registerSavedAt(data.db) / 1000));
		const sample = t(
			"This is not a random sample: it rests on {size, plural, one {# vehicle} other {# vehicles}} of the register's 16 million or so, and does not describe all Dutch vehicles.",
			{size},
		);
		const about = {
			title: say(titles[by]),
			headline: headlineOf(by, counts, size, dates),
			dates,
			publisher: t('RDW'),
			caveats: size < fewestInWhole ? [sample] : [],
		};
		if (by === 'year') {
			const undated = counts.find(({value}) => value === null)?.vehicles;
			return {
				...about,
				columns: [labelColumns.year, ...countColumns],
				rows: counts
					.flatMap(({value, ...figures}) => (value === null ? [] : [{year: value, ...figures}]))
					.sort((a, b) => Number(a.year) - Number(b.year)),
				topBy: 'vehicles',
				chart: {kind: 'line', x: 'year', step: 'year', series: [{value: 'vehicles'}], baseline: 0},
				textRows: 12,
				notes: undated
					? [t('{undated, plural, one {# vehicle has} other {# vehicles have}} no date, and no row.', {undated})]
					: [],
			};
		}
		const isTranslated = by !== 'brand';
		return {
			...about,
			columns: [
				{...labelColumns[by], words: 'unknown'},
				...(isTranslated ? [{...meanings.column, isDetail: true}] : []),
				...countColumns,
			],
			rows: counts.map(({value, ...figures}) => ({
				[by]: value ?? unknown,
				...(isTranslated && {english: meanings.inEnglish(value)}),
				...figures,
			})),
			chart: {kind: 'bars', label: by, value: 'vehicles', isRanked: by === 'brand'},
			textRows: 20,
		};
	},
};

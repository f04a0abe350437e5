// MTA Subway Hourly Ridership, as published or with columns dropped or added up.

import type {CountColumn, Layout} from '../../../input/count-table/layout.ts';
import {readCounts} from '../../../input/count-table/read-counts.ts';
import {type Document, UnknownFile, whereToLook} from '../../../input/document.ts';
import type {Reader, Source} from '../../../input/source.ts';
import {findTable, type Table, type TableSpec} from '../../../input/table.ts';
import {msg} from '../../../language/messages.ts';
import {type Grain, grains, type MonthCounts} from '../../../model/grain.ts';
import {remembered} from '../../../model/remembered.ts';
import {kinds} from '../kinds.ts';
import {Survey} from './survey.ts';

const title = msg("the MTA's hourly ridership");
const [latitude, longitude, point] = [['latitude'], ['longitude'], ['Georeference']];

/** `transfers` has no role: those riders are inside `ridership`. */
const spec: TableSpec<CountColumn> = {
	title,
	required: {
		time: [
			'transit_timestamp',
			...['date_trunc_ymd_transit_timestamp', 'date_trunc_ym_transit_timestamp'],
			...['timestamp', 'datetime', 'transit_date', 'date', 'day', 'year_month', 'month'],
		],
		station: ['station_complex', 'station_complex_id'],
		count0: ['ridership', 'sum_ridership', 'ridership_sum', 'total_ridership'],
	},
	optional: {
		hour: ['hour', 'transit_hour', 'hour_of_day', 'date_extract_hh_transit_timestamp'],
		id: ['station_complex_id'],
		category: ['fare_class_category', 'payment_method'],
		area: ['borough'],
		latitude,
		longitude,
		point,
		// One complex can have several coordinates, each with its own rows.
		part0: [...latitude, ...point],
		part1: longitude,
	},
};

/** For a sum whose dates are numbers in several columns. */
const splitSpec: TableSpec<CountColumn> = {
	title,
	required: {station: spec.required.station, count0: spec.required.count0, year: ['year'], month: ['month']},
	optional: {...spec.optional, day: ['day']},
};

/** A table that has these columns has not been added up, and each of its rows has a key of its own. */
const publishedColumns = ['fare_class_category', 'latitude', 'longitude'];

/** The portal's other ridership files, which would pass for tables of stations. */
const strangers = [
	{columns: ['transit_timestamp', 'bus_route'], guess: msg("the MTA's hourly ridership of bus routes")},
	{
		columns: ['origin_station_complex_id', 'destination_station_complex_id'],
		guess: msg("the MTA's estimate of journeys between pairs of stations"),
	},
];

const hasColumn = (document: Document, name: string): boolean =>
	findTable(document, {title, required: {name: [name]}}) !== undefined;

/** Asks for each column by the one name that it has. In JSON, any name would do, and an absent column gets a place. */
function tableIn(
	document: Document,
	spec: TableSpec<CountColumn>,
	unwanted?: CountColumn,
): Table<CountColumn> | undefined {
	const narrowed = (columns: typeof spec.required = {}): typeof spec.required =>
		Object.fromEntries(
			Object.entries(columns).flatMap(([role, names]) => {
				const name = names?.find(each => hasColumn(document, each));
				return name && role !== unwanted ? [[role, [name]]] : [];
			}),
		);
	return findTable(document, {title, required: narrowed(spec.required), optional: narrowed(spec.optional)});
}

type Examined = {grain: Grain; reader: Reader<MonthCounts>} | undefined;

const hasAll = (document: Document, columns: string[]): boolean => columns.every(name => hasColumn(document, name));

async function examineAs(document: Document, spec: TableSpec<CountColumn>): Promise<Examined> {
	const found = tableIn(document, spec);
	if (!found) return undefined;
	const survey = new Survey(found, hasAll(document, publishedColumns));
	await survey.read();
	// Under the published header, times that cannot be read are rows to reject.
	const {grain = hasColumn(document, 'transit_timestamp') ? 'day-hour' : undefined, note} = survey.grain() ?? {};
	if (!grain) return undefined;
	const {hasParts, hasClock} = survey;
	const table = (hasClock && tableIn(document, spec, 'hour')) || found;
	// Only a copy that a spreadsheet has spelled anew can have its days first.
	const isPortals = /\d\d\/\d\d\/\d{4} \d\d:00:00 [AP]M/.test(document.headText);
	const reader: Reader<MonthCounts> = (log, options) => {
		if (note) log.note(note);
		if (hasParts && !options.repeats)
			log.note(msg('Rows for one station and time were added up, as the columns that tell them apart are gone.'));
		const repeats = options.repeats ?? (hasParts ? 'add' : undefined);
		const layout: Layout = {grain, cells: [{label: msg('the ridership')}], mayHaveGaps: true, repeats};
		return readCounts(table, layout)(log, {...options, dateOrder: (!isPortals && options.dateOrder) || 'mdy'});
	};
	return {grain, reader};
}

async function examine(document: Document): Promise<Examined> {
	if (findTable(document, spec)) {
		const whole = await examineAs(document, spec);
		return whole ?? (hasAll(document, ['year', 'month']) ? examineAs(document, splitSpec) : undefined);
	}
	const {guess} = strangers.find(({columns}) => hasAll(document, columns)) ?? {};
	if (!guess) return undefined;
	throw new UnknownFile(msg('it seems to be {guess}, which subway-tui does not read.', {guess}), whereToLook);
}

/** The source of each grain asks about the same document. */
const examined = remembered(examine, new WeakMap());

export const ridershipSources = grains.map(
	(grain): Source<MonthCounts> => ({
		kind: kinds[grain],
		async recognise(document) {
			const found = await examined(document);
			return found?.grain === grain ? found.reader : undefined;
		},
	}),
);

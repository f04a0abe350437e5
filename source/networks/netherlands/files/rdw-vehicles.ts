import {type DateReader, dateReaderFor} from '../../../input/date-reader.ts';
import type {Document} from '../../../input/document.ts';
import {numberStyleOf, parseWhole, readCount} from '../../../input/numbers.ts';
import {readRows} from '../../../input/read-rows.ts';
import {BadRow, emptyCell, type Row} from '../../../input/row.ts';
import type {Reader, Source} from '../../../input/source.ts';
import {findTable, matchHeader, type Table} from '../../../input/table.ts';
import type {Wording} from '../../../language/messages.ts';
import {msg} from '../../../language/messages.ts';
import {dayAt, dayToNumber} from '../../../model/calendar.ts';
import {orEmpty, remembering} from './cells.ts';

type Text = string | null;
type Whole = number | null;

type Vehicle = [
	plate: string,
	type: Text,
	brand: Text,
	model: Text,
	colour: Text,
	doors: Whole,
	seats: Whole,
	price: Whole,
	firstAdmitted: Whole,
	inspectionDue: Whole,
];

export interface VehicleBatch {
	/** Of the file, in milliseconds since 1970. */
	modifiedAt: number;
	vehicles: Vehicle[];
}

// Case, spaces and underscores do not matter, so these match the portal's headers too.
const spec = {
	title: msg("RDW's vehicle register"),
	required: {plate: ['kenteken']},
	optional: {
		type: ['voertuigsoort'],
		brand: ['merk'],
		model: ['handelsbenaming'],
		colour: ['eerste_kleur'],
		doors: ['aantal_deuren'],
		seats: ['aantal_zitplaatsen'],
		price: ['catalogusprijs'],
		admitted: ['datum_eerste_toelating'],
		admittedIso: ['datum_eerste_toelating_dt'],
		inspection: ['vervaldatum_apk'],
		inspectionIso: ['vervaldatum_apk_dt'],
	},
};
type Column = keyof typeof spec.required | keyof typeof spec.optional;

const labels = {
	doors: msg('the number of doors'),
	seats: msg('the number of seats'),
	price: msg('the list price'),
	admitted: msg('the date of first admission'),
	inspection: msg('the inspection date'),
};

const batchSize = 20_000;
const unknown = /^(niet geregistreerd|n\.?v\.?t\.?|)$/i;

const byPlate = (a: Vehicle, b: Vehicle): number => (a[0] < b[0] ? -1 : Number(a[0] > b[0]));

function readText(row: Row, column: number): Text {
	const text = orEmpty(row.text(column));
	return unknown.test(text) ? null : text;
}

/** Reads a column that is counted, in the letter case that the register uses, so that one value is one row. */
function labelReader(toCase: (capitals: string) => string): (row: Row, column: number) => Text {
	const spell = remembering(text =>
		unknown.test(orEmpty(text)) ? null : toCase(text.normalize('NFKC').toUpperCase()),
	);
	return (row, column) => spell(row.text(column));
}

function readPlate(text: string): string {
	const plate = text.replace(/[- ]/g, '').toUpperCase();
	if (/^(?=.*\d)[A-Z\d]{1,12}$/.test(plate)) return plate;
	throw new BadRow(
		text ? msg('the plate "{text}" is not one such as 12ABC3', {text}) : emptyCell(msg('the plate')),
		text,
	);
}

function readDate(row: Row, column: number, label: Wording, dates: DateReader): Whole {
	const text = readText(row, column);
	if (text === null || row.digits(column) === 0) return null;
	// The register has cars from before 1900, and the portal may write a date as the number 20,190,913.
	const number = row.digits(column) || parseWhole(text);
	const isDate =
		Number.isInteger(number) &&
		number >= 18_000_000 &&
		number < 22_000_000 &&
		dayAt(Math.floor(number / 10_000), Math.floor(number / 100) % 100, number % 100) !== undefined;
	return isDate ? number : dayToNumber(dates.day(row, column, label));
}

function readerFor(table: Table<Column>): Reader<VehicleBatch> {
	return async function* (log, {dateOrder}) {
		const {columns, document} = table;
		const modifiedAt = Math.round(document.modifiedAt);
		const style = numberStyleOf(document);
		const dates = await dateReaderFor(table, ['admitted', 'inspection'], dateOrder);
		const whole = (row: Row, column: number, label: Wording, most: number): Whole =>
			row.digits(column) >= 0 || readText(row, column) ? readCount(row, column, label, most, style) : null;
		const date = (row: Row, column: number, twin: number, label: Wording): Whole =>
			readDate(row, row.text(column) ? column : twin, label, dates);
		const inCapitals = labelReader(text => text);
		const asSentence = labelReader(text => text[0] + text.slice(1).toLowerCase());
		const vehicles: Vehicle[] = [];
		const onRow = (row: Row): void => {
			vehicles.push([
				readPlate(row.text(columns.plate)),
				asSentence(row, columns.type),
				inCapitals(row, columns.brand),
				readText(row, columns.model),
				inCapitals(row, columns.colour),
				whole(row, columns.doors, labels.doors, 999),
				whole(row, columns.seats, labels.seats, 9999),
				whole(row, columns.price, labels.price, 999_999_999),
				date(row, columns.admitted, columns.admittedIso, labels.admitted),
				date(row, columns.inspection, columns.inspectionIso, labels.inspection),
			]);
		};
		// In the order that the database keeps them, neighbours share its pages.
		const take = (): VehicleBatch => ({modifiedAt, vehicles: vehicles.splice(0).sort(byPlate)});
		for await (const _ of readRows(table, log, onRow)) {
			yield vehicles.length < batchSize ? undefined : take();
		}
		yield take();
	};
}

/** RDW's lists of fuels, axles and inspections have plates too, and must not replace the register. */
function describesVehicles({format, headRecords}: Document, table: Table<Column>): boolean {
	const keys = [...new Set(headRecords.flatMap(({value}) => Object.keys(value)))];
	const columns = format === 'json' ? matchHeader<Column>(spec, keys).columns : table.columns;
	return [columns.type, columns.brand, columns.model, columns.colour, columns.admitted].some(column => column >= 0);
}

export const rdwVehicles: Source<VehicleBatch> = {
	kind: 'rdw-vehicles',
	recognise(document) {
		const table = findTable<Column>(document, spec);
		return table && describesVehicles(document, table) ? readerFor(table) : undefined;
	},
};

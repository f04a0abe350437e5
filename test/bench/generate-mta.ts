// The MTA's hourly ridership as its portal writes it, shuffled: about 2.2 million rows and 390 MB for a month.
// `npx tsx test/bench/generate-mta.ts PATH [MONTHS]` writes one file.
import {closeSync, openSync, writeFileSync} from 'node:fs';
import {pathToFileURL} from 'node:url';
import {firstDayOf, formatDay, monthAt} from '../../source/model/calendar.ts';

const header =
	'transit_timestamp,transit_mode,station_complex_id,station_complex,borough,payment_method,fare_class_category,ridership,transfers,latitude,longitude,Georeference\n';

/** Each with its share of the riders. */
export const fareClasses = Object.entries({
	'OMNY - Full Fare': 0.5,
	'Metrocard - Full Fare': 0.16,
	'Metrocard - Unlimited 30-Day': 0.09,
	'Metrocard - Unlimited 7-Day': 0.09,
	'Metrocard - Other': 0.04,
	'Metrocard - Fair Fare': 0.04,
	'Metrocard - Seniors & Disability': 0.035,
	'OMNY - Students': 0.025,
	'Metrocard - Students': 0.008,
	'OMNY - Seniors & Disability': 0.007,
	'OMNY - Other': 0.004,
	'OMNY - Fair Fare': 0.001,
});

const hourShares = [10, 4, 2, 2, 6, 20, 40, 72, 88, 55, 40, 39, 42, 46, 56, 72, 80, 98, 72, 48, 36, 30, 25, 17].map(
	share => share / 1000,
);
const routes = ['1', '2,3', '4,5,6', '7', 'A,C,E', 'B,D,F,M', 'G', 'J,Z', 'L', 'N,Q,R,W'];
const boroughs = ['Manhattan', 'Brooklyn', 'Brooklyn', 'Queens', 'Bronx'];

/** From 0 to 1, and always the same for one number. */
function noise(number: number): number {
	let bits = Math.imul(number ^ (number >>> 16) ^ 0x5bd1e995, 0x7feb352d);
	bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
	return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

export const complexes = Array.from({length: 428}, (_, index) => ({
	code: String(index + 1),
	name: `${index + 1} St${index % 3 ? '' : '-Market Sq'} (${routes[index % routes.length]})`,
	area: boroughs[Math.floor(index / routes.length) % boroughs.length],
	position: {
		latitude: Math.fround(40.58 + 0.3 * noise(-1 - index)),
		longitude: Math.fround(-74.03 + 0.27 * noise(-1000 - index)),
	},
	ridersInDay: 250 + 150_000 / (1 + index / 3) ** 0.85 + 4500 * noise(-2000 - index) ** 2,
}));

/** `hour` counts from 1970. Small classes and night hours are often 0, and then have no row. */
export function ridersAt(hour: number, complex: number, fareClass: number): number {
	const cell = (hour * complexes.length + complex) * fareClasses.length + fareClass;
	const isWeekend = (Math.floor(hour / 24) + 3) % 7 >= 5;
	const usual = complexes[complex].ridersInDay * hourShares[hour % 24] * fareClasses[fareClass][1];
	const riders = usual * (isWeekend ? 0.6 : 1) * (0.7 + 0.6 * noise(cell));
	return noise(~cell) < 0.72 / (1 + riders / 7) ? 0 : Math.floor(riders + 0.3);
}

/** Visits each number below `size` once, in a scattered order, without holding them. */
function shuffled(size: number, visit: (number: number) => void): void {
	const bits = Math.ceil(Math.log2(size));
	const mask = 2 ** bits - 1;
	for (let turn = 0; turn <= mask; turn++) {
		let number = Math.imul(turn, 0x9e3779b1) & mask;
		number = Math.imul(number ^ (number >>> (bits >> 1)), 0x85ebca6b) & mask;
		number ^= number >>> (bits >> 1);
		if (number < size) visit(number);
	}
}

function timestamp(hour: number): string {
	const date = formatDay(Math.floor(hour / 24)).replace(/(\d+)-(\d+)-(\d+)/, '$2/$3/$1');
	return `${date} ${String(hour % 12 || 12).padStart(2, '0')}:00:00 ${hour % 24 < 12 ? 'AM' : 'PM'}`;
}

/** Writes months from January 2024 on. One complex in eight shares its riders between two coordinates. */
export function generateMta(path: string, months = 1): {rows: number; riders: number} {
	const [first, end] = [0, months].map(offset => firstDayOf(monthAt(2024, 1) + offset) * 24);
	const times = Array.from({length: end - first}, (_, hour) => Buffer.from(`${timestamp(first + hour)},subway,`));
	const names = complexes.flatMap(({code, name, area}) =>
		fareClasses.map(([fareClass]) => {
			const method = fareClass.split(' ')[0].toLowerCase();
			return Buffer.from(`${code},${name.includes(',') ? `"${name}"` : name},${area},${method},${fareClass},`);
		}),
	);
	const places = complexes.map(({position: {latitude, longitude}}) =>
		[latitude, Math.fround(latitude + 0.001)].map(own =>
			Buffer.from(`,${own},${longitude},POINT (${longitude} ${own})\n`),
		),
	);
	const file = openSync(path, 'w');
	const chunk = Buffer.allocUnsafe(1 << 22);
	const written = {rows: 0, riders: 0};
	let length = chunk.write(header);
	const put = (bytes: Buffer) => {
		chunk.set(bytes, length);
		length += bytes.length;
	};
	const putRow = (hour: number, name: number, riders: number, place: Buffer) => {
		put(times[hour]);
		put(names[name]);
		length += chunk.write(`${riders},${Math.floor(riders / 20)}`, length, 'latin1');
		put(place);
		written.rows++;
		written.riders += riders;
	};
	shuffled(times.length * names.length, cell => {
		const [hour, name] = [Math.floor(cell / names.length), cell % names.length];
		const complex = Math.floor(name / fareClasses.length);
		const riders = ridersAt(first + hour, complex, name % fareClasses.length);
		const elsewhere = complex % 8 === 0 ? Math.floor(riders / 8) : 0;
		if (riders > 0) putRow(hour, name, riders - elsewhere, places[complex][0]);
		if (elsewhere > 0) putRow(hour, name, elsewhere, places[complex][1]);
		if (length < chunk.length - 1000) return;
		writeFileSync(file, chunk.subarray(0, length));
		length = 0;
	});
	writeFileSync(file, chunk.subarray(0, length));
	closeSync(file);
	return written;
}

if (import.meta.url === pathToFileURL(process.argv[1]).href)
	console.log(generateMta(process.argv[2], Number(process.argv[3] ?? 1)));

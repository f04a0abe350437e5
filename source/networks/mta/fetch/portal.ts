import {sum} from 'd3-array';
import {parseDate} from '../../../input/dates.ts';
import {msg} from '../../../language/messages.ts';
import {type Day, formatDay, yearOf} from '../../../model/calendar.ts';
import {below, serviceAddress} from '../../../remote/environment.ts';
import {type Patience, Transient, withRetries} from '../../../remote/retries.ts';
import {Socrata} from '../../../remote/socrata.ts';

/** MTA Subway Hourly Ridership is three datasets, each from this year until the next one's. */
export const datasets = [
	{year: 2017, id: 't69i-h2me'},
	{year: 2020, id: 'wujg-7c2s'},
	{year: 2025, id: '5wq4-mkjj'},
];
const complexesDataset = '5f5g-n3cz';

/** The count comes last, where it can be read without parsing the line. */
export const fields = [
	'transit_timestamp',
	'station_complex_id',
	'station_complex',
	'borough',
	'fare_class_category',
	'latitude',
	'longitude',
	'ridership',
];
const ridersIn = (line: string): number => Number(line.slice(line.lastIndexOf(',') + 1).replaceAll('"', ''));

const pageRows = 50_000;
/** A day has about 80,000. */
const mostRowsInDay = 1_000_000;

/** What the portal says that a day has. */
export interface Announced {
	rows: number;
	riders: number;
}

const isDay = (day: Day): string =>
	`transit_timestamp >= '${formatDay(day)}T00:00:00' AND transit_timestamp < '${formatDay(day + 1)}T00:00:00'`;

/** New York State's portal. It is asked for one day at a time, since larger questions time out there. */
export class Portal {
	readonly #address = serviceAddress('MTA_API_URL', 'https://data.ny.gov/resource');
	readonly #socrata: Socrata;

	constructor(readonly patience: Patience) {
		this.#socrata = new Socrata('data.ny.gov', this.#address, 'MTA_APP_TOKEN', patience);
	}

	/** The last day that is published to its last hour. */
	latestDay(): Promise<Day> {
		return withRetries(this.patience, async () => {
			const query = {select: 'max(transit_timestamp) AS latest'};
			const [record] = await this.#socrata.records(this.#dataset(Number.POSITIVE_INFINITY, 'json'), query);
			const [date, time = ''] = String(record?.latest).split('T');
			const day = parseDate(date);
			if (day === undefined) throw new Transient(msg('data.ny.gov did not say where its data ends.'));
			return time.startsWith('23') ? day : day - 1;
		});
	}

	announced(day: Day): Promise<Announced> {
		return withRetries(this.patience, () => this.#announced(day));
	}

	/** A day's lines of CSV. It throws unless they have just the rows and the riders that the portal announces. */
	day(day: Day, announced: Announced): Promise<string[]> {
		let expected: Announced | undefined = announced;
		return withRetries(this.patience, async () => {
			// A second try asks again, as the day may have been revised meanwhile.
			const {rows, riders} = expected ?? (await this.#announced(day));
			expected = undefined;
			let lines: string[] = [];
			while (lines.length < rows) {
				const query = {where: isDay(day), order: ':id', limit: pageRows, offset: lines.length};
				const page = await this.#socrata.lines(this.#dataset(yearOf(day), 'csv'), fields, query);
				if (page.length === 0) break;
				lines = lines.concat(page);
			}
			const own = lines.filter(line => line.includes(formatDay(day)));
			const sent = sum(own, ridersIn);
			if (lines.length === rows && own.length === rows && Math.abs(sent - riders) < 0.5) return lines;
			throw new Transient(
				msg(
					'data.ny.gov announced {rows, number} rows with {riders, number} riders, but sent {sentRows, number} with {sent, number}.',
					{rows, riders, sentRows: own.length, sent},
				),
			);
		});
	}

	/** The list of stations and complexes, as JSON. */
	async complexes(): Promise<string> {
		const dataset = below(this.#address, `${complexesDataset}.json`);
		const query = {order: ':id', limit: pageRows};
		return JSON.stringify(await withRetries(this.patience, () => this.#socrata.records(dataset, query)));
	}

	async #announced(day: Day): Promise<Announced> {
		const query = {select: 'count(*) AS row_count, sum(ridership) AS riders', where: isDay(day)};
		const [record] = await this.#socrata.records(this.#dataset(yearOf(day), 'json'), query);
		const [rows, riders] = [Number(record?.row_count), Number(record?.riders ?? 0)];
		if (rows >= 0 && rows <= mostRowsInDay && Number.isFinite(riders)) return {rows, riders};
		throw new Transient(msg('data.ny.gov gave no possible count of the rows.'));
	}

	#dataset(year: number, format: string): URL {
		return below(this.#address, `${datasets.findLast(each => each.year <= year)?.id}.${format}`);
	}
}

import {type Feed, type Fetched, failureOf, oneAtATime, storeRun} from '../../../commands/fetching/feed.ts';
import type {Service} from '../../../commands/fetching/service.ts';
import {nextNight, nightly} from '../../../commands/watching/schedule.ts';
import type {FoundFile} from '../../../input/find-files.ts';
import {Spool} from '../../../input/spool.ts';
import {msg, sentences} from '../../../language/messages.ts';
import {Failure} from '../../../model/errors.ts';
import {parseWholeNumber} from '../../../model/filter-values.ts';
import {serviceAddress} from '../../../remote/environment.ts';
import type {JsonObject} from '../../../remote/json.ts';
import {type Patience, Transient, withRetries} from '../../../remote/retries.ts';
import {Socrata} from '../../../remote/socrata.ts';
import {lastStoredAt} from '../../../store/last-stored.ts';

const pageRows = 5000;

/** The ten of about ninety fields that are kept. */
const fields = [
	'kenteken',
	'voertuigsoort',
	'merk',
	'handelsbenaming',
	'eerste_kleur',
	'aantal_deuren',
	'aantal_zitplaatsen',
	'catalogusprijs',
	'datum_eerste_toelating',
	'vervaldatum_apk',
];

/** The Dutch vehicle register, a Socrata dataset. */
class RdwApi {
	readonly #address = serviceAddress('RDW_API_URL', 'https://opendata.rdw.nl/resource/m9d7-ebf2.json');
	readonly #socrata: Socrata;

	constructor(readonly patience: Patience) {
		this.#socrata = new Socrata(msg('The RDW API'), this.#address, 'RDW_APP_TOKEN', patience);
	}

	/** The first `limit` vehicles as one JSON file, piece by piece. It throws unless it reaches their end. */
	async *download(limit: number, onProgress?: (vehicles: number) => void): AsyncGenerator<string> {
		let count = 0;
		let last: JsonObject | undefined;
		while (count < limit) {
			const rows = await withRetries(this.patience, () => this.#pageAfter(count, last, limit - count));
			// A short page proves nothing: a server may have a smaller page size of its own.
			if (rows.length === 0) break;
			yield `${count === 0 ? '[' : ','}\n${rows.map(row => JSON.stringify(row)).join(',\n')}`;
			count += rows.length;
			last = rows.at(-1);
			onProgress?.(count);
		}
		yield '\n]\n';
	}

	/** Asks for the last vehicle again, so that a repeated, shifted or wrongly empty page shows. */
	async #pageAfter(count: number, last: JsonObject | undefined, wanted: number): Promise<JsonObject[]> {
		const overlap = last ? 1 : 0;
		const page = {order: ':id', limit: Math.min(pageRows, wanted + overlap), offset: count - overlap};
		const rows = await this.#socrata.records(this.#address, {select: fields.join(), ...page});
		if (rows.length === 0)
			throw new Transient(msg('The RDW API sent an empty page after {count, number} vehicles.', {count}));
		if (last && rows[0].kenteken !== last.kenteken)
			throw new Transient(msg('The RDW API repeated or shifted a page after {count, number} vehicles.', {count}));
		return rows.slice(overlap, overlap + wanted);
	}
}

/** What the history calls a download. */
const rdwPath = 'rdw-api/vehicles';

function parseLimit(text = '10000'): number {
	return text.toLowerCase() === 'all' ? Number.POSITIVE_INFINITY : parseWholeNumber('limit', text);
}

/** All pages go into one file, so the stored snapshot is replaced by a complete one or not at all. */
async function fetchRdw(api: RdwApi, feed: Feed, limit: number): Promise<Fetched> {
	const pages = api.download(limit, count => feed.onProgress?.(count, limit, msg('vehicles##being downloaded')));
	const spool = new Spool();
	try {
		let found: FoundFile;
		try {
			found = await spool.add(rdwPath, pages);
		} catch (error) {
			const {text, nextText, cause} = failureOf(msg('Vehicles'), error, feed);
			const failure = new Failure(sentences(text, msg('The stored vehicles were not changed.')), nextText, {cause});
			return await storeRun(feed, 'rdw', {failures: [failure]});
		}
		return await storeRun(feed, 'rdw', {}, store => store([found]));
	} finally {
		spool.clear();
	}
}

export const rdwService: Service = {
	details: msg(
		'rdw: the Dutch vehicle register. It needs no key, and replaces the stored vehicles once the download is complete.',
	),
	flag: {name: 'limit', takes: 'N', summary: msg('How many vehicles to download, or "all". Default: 10000')},
	sources: {rdw: ({value}, feed) => fetchRdw(new RdwApi(feed.patience), feed, parseLimit(value('limit')))},
	watch: {
		name: 'rdw',
		summary: msg('Download the vehicle register daily at 02:00'),
		takesFlag: true,
		plan({value}, feed, log) {
			const [limit, api] = [parseLimit(value('limit')), new RdwApi(feed.patience)];
			const job = nightly(feed, log, async () => {
				// A restart makes up for a missed night, and does not repeat one.
				const storedAt = await oneAtATime(() => lastStoredAt(feed.database, rdwPath));
				if (storedAt === undefined || nextNight(storedAt) <= Date.now()) return fetchRdw(api, feed, limit);
				return {notes: [msg('The vehicles have been downloaded since the last 02:00.')], failures: []};
			});
			return [msg('RDW each night'), job];
		},
	},
};

import {Failure} from '../../../model/errors.ts';
import {grouped} from '../../../model/wording.ts';
import {Client} from '../../../remote/client.ts';
import {serviceAddress, variable} from '../../../remote/environment.ts';
import {isObject, type JsonObject, parseJson, valueAt} from '../../../remote/json.ts';
import {type Patience, Transient, withRetries} from '../../../remote/patience.ts';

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
export class RdwApi {
	readonly #client: Client;
	readonly #address = serviceAddress('RDW_API_URL', 'https://opendata.rdw.nl/resource/m9d7-ebf2.json');
	readonly #token = variable('RDW_APP_TOKEN');

	constructor(patience: Patience) {
		this.#client = new Client('The RDW API', this.#address, [this.#token], patience);
	}

	/** The first `limit` vehicles as one JSON file, piece by piece. It throws unless it reaches their end. */
	async *download(limit: number, onProgress?: (vehicles: number) => void): AsyncGenerator<string> {
		let count = 0;
		let last: JsonObject | undefined;
		while (count < limit) {
			const rows = await withRetries(this.#client.patience, () => this.#pageAfter(count, last, limit - count));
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
		const rows = await this.#rows(count - overlap, Math.min(pageRows, wanted + overlap));
		if (rows.length === 0) throw new Transient(`The RDW API sent an empty page after ${grouped(count)} vehicles.`);
		if (last && rows[0].kenteken !== last.kenteken)
			throw new Transient(`The RDW API repeated or shifted a page after ${grouped(count)} vehicles.`);
		return rows.slice(overlap, overlap + wanted);
	}

	async #rows(offset: number, limit: number): Promise<JsonObject[]> {
		const url = new URL(this.#address);
		url.search = `$select=${fields.join(',')}&$order=:id&$limit=${limit}&$offset=${offset}`;
		const reply = await this.#client.get(url, this.#token ? {'X-App-Token': this.#token} : {});
		const json = parseJson(reply.text);
		if (reply.status === 200 && Array.isArray(json) && json.every(isObject)) return json;
		const failure = this.#client.unexpected(reply, String(valueAt(json, 'message') ?? reply.text));
		const isDenied = this.#token && (reply.status === 401 || reply.status === 403);
		throw isDenied ? new Failure(failure.message, 'Check RDW_APP_TOKEN, or unset it: it is optional.') : failure;
	}
}

import {msg, type Wording} from '../language/messages.ts';
import {Failure} from '../model/errors.ts';
import {Client} from './client.ts';
import {variable} from './environment.ts';
import {isObject, type JsonObject, parseJson, valueAt} from './json.ts';
import type {Patience} from './retries.ts';

/** The clauses of SoQL. Pages keep their order only if they are asked for one, such as `:id`. */
export type Query = Partial<Record<'select' | 'where' | 'order' | 'limit' | 'offset', string | number>>;

/** A portal of open data that runs on Socrata. A call is one request, which its caller checks and may repeat. */
export class Socrata {
	readonly #client: Client;
	readonly #token?: string;

	/** `tokenName` is the variable that may hold an app token, which earns a larger share of the portal. */
	constructor(
		name: Wording,
		address: URL,
		readonly tokenName: string,
		readonly patience: Patience,
	) {
		this.#token = variable(tokenName);
		this.#client = new Client(name, address, [this.#token], patience);
	}

	/** From a dataset's `.json` address. Numbers come as text, and a null is left out. */
	records(dataset: URL, query: Query): Promise<JsonObject[]> {
		return this.#get(dataset, query, text => {
			const json = parseJson(text);
			return Array.isArray(json) && json.every(isObject) ? json : undefined;
		});
	}

	/** The lines after the header, from a dataset's `.csv` address. No cell of these fields may hold a line break. */
	lines(dataset: URL, fields: string[], query: Query): Promise<string[]> {
		return this.#get(dataset, {select: fields.join(), ...query}, text => {
			const [header, ...lines] = text.split(/\r?\n/);
			return header.replaceAll('"', '') === fields.join() ? lines.filter(Boolean) : undefined;
		});
	}

	async #get<Data>(dataset: URL, query: Query, read: (text: string) => Data | undefined): Promise<Data> {
		const url = new URL(dataset);
		url.search = Object.entries(query)
			.map(([clause, value]) => `$${clause}=${value}`)
			.join('&');
		const reply = await this.#client.get(url, this.#token ? {'X-App-Token': this.#token} : {});
		const data = reply.status === 200 ? read(reply.text) : undefined;
		if (data) return data;
		const failure = this.#client.unexpected(reply, String(valueAt(parseJson(reply.text), 'message') ?? reply.text));
		if (!this.#token || (reply.status !== 401 && reply.status !== 403)) throw failure;
		throw new Failure(failure.text, msg('Check {name}, or unset it: it is optional.', {name: this.tokenName}));
	}
}

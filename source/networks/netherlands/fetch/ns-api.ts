import {Failure} from '../../../model/errors.ts';
import {Client} from '../../../remote/client.ts';
import {serviceAddress, variable} from '../../../remote/environment.ts';
import {parseJson, valueAt} from '../../../remote/json.ts';
import {type Patience, withRetries} from '../../../remote/patience.ts';

const howToGetKey =
	'Sign up at https://apiportal.ns.nl, subscribe to the product with the Reisinformatie API, and set NS_API_KEY to its key.';

/** The live departure boards of the Dutch railways. */
export class NsApi {
	readonly #client: Client;
	readonly #address: URL;
	readonly #key: string;

	constructor(patience: Patience) {
		const key = variable('NS_API_KEY');
		if (!key) throw new Failure('The NS API needs a key, and NS_API_KEY is not set.', howToGetKey);
		this.#key = key;
		this.#address = serviceAddress(
			'NS_API_URL',
			'https://gateway.apiportal.ns.nl/reisinformatie-api/api/v2/departures',
		);
		this.#client = new Client('The NS API', this.#address, [key], patience);
	}

	/** A station's board as a JSON file, or undefined if no train is due. */
	board(station: string): Promise<string | undefined> {
		const url = new URL(this.#address);
		url.searchParams.set('station', station);
		return withRetries(this.#client.patience, async () => {
			const reply = await this.#client.get(url, {'Ocp-Apim-Subscription-Key': this.#key});
			const json = parseJson(reply.text);
			const departures = valueAt(json, 'payload', 'departures');
			if (reply.status === 200 && Array.isArray(departures))
				return departures.length > 0 ? JSON.stringify({payload: {departures}}) : undefined;
			const failure = this.#client.unexpected(reply, String(valueAt(json, 'message') ?? reply.text));
			if (reply.status === 401) throw new Failure(`${failure.message} It does not accept NS_API_KEY.`, howToGetKey);
			if (reply.status === 403) throw new Failure(failure.message, "Check the key's subscription and its quota.");
			if (reply.status === 400 || reply.status === 404)
				throw new Failure(failure.message, `Check that ${station} is a station's code, such as ASD or UT.`);
			throw failure;
		});
	}
}

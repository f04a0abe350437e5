import {isDeepStrictEqual} from 'node:util';
import type {Message} from '../../../language/messages.ts';
import {msg} from '../../../language/messages.ts';
import {Failure} from '../../../model/errors.ts';
import {Client, type TextReply} from '../../../remote/client.ts';
import {below, serviceAddress, variable} from '../../../remote/environment.ts';
import {isObject, type JsonObject, parseJson, valueAt} from '../../../remote/json.ts';
import {type Patience, Transient, withRetries} from '../../../remote/retries.ts';

const howToGetKey = msg(
	'Sign up at https://data.seoul.go.kr, apply for a free key (일반 인증키), and set SEOUL_API_KEY to it.',
);

const checkAddress = msg('Check SEOUL_API_URL, if it is set. Otherwise the API has changed: update subway-tui.');

/** The failure that a result code stands for. `words` is the server's message, already safe to show. */
function failureOfResult(code: string, words: string): Failure {
	const said = words ? `${code}: "${words}"` : code;
	if (/^ERROR-(500|600)$/.test(code))
		return new Transient(msg('The Seoul API has a fault of its own ({said}).', {said}));
	const meanings: Array<[code: RegExp, problem: Message, nextStep: Message]> = [
		[/^INFO-100$/, msg('The Seoul API does not accept the key in SEOUL_API_KEY ({said}).', {said}), howToGetKey],
		[
			/^(INFO-400|ERROR-340)$/,
			msg('The Seoul API does not let this key use the service ({said}).', {said}),
			howToGetKey,
		],
		[/^ERROR-335$/, msg('The Seoul API gives the sample key only five rows ({said}).', {said}), howToGetKey],
		[/^ERROR-336$/, msg('The Seoul API refuses to send that many rows at once ({said}).', {said}), checkAddress],
		[
			/^ERROR-337$/,
			msg("The Seoul API says that the key's quota for today is used up ({said}).", {said}),
			msg('Run the command again tomorrow.'),
		],
		[
			/^ERROR-(30[01]|310|33[1-4])$/,
			msg('The Seoul API does not understand the request ({said}).', {said}),
			checkAddress,
		],
	];
	const [, problem, nextStep] = meanings.find(([pattern]) => pattern.test(code)) ?? [];
	if (problem) return new Failure(problem, nextStep);
	return new Failure(
		msg('The Seoul API reports an error ({said}).', {said}),
		msg('Look the code up at https://data.seoul.go.kr.'),
	);
}

interface Page {
	total: number;
	rows: JsonObject[];
}

const pageRows = 1000;
/**
 * Each page starts with the last rows of the one before, and must agree on them. Looking for repeated rows
 * would not do: some months really have every row twice.
 */
const overlapRows = 10;
/** A day has about 620. */
const mostRows = 100_000;

/** An error comes as JSON or, whatever was asked for, as XML. */
function resultOf(text: string, json: unknown, service: string): {code: string; message: string} {
	const result = valueAt(json, service, 'RESULT') ?? valueAt(json, 'RESULT');
	const field = (name: string): string => {
		const inXml = new RegExp(`<${name}>(?:\\s*<!\\[CDATA\\[)?(.*?)(?:\\]\\]>\\s*)?</${name}>`, 'is');
		return String(valueAt(result, name) ?? inXml.exec(text.slice(0, 4000))?.[1] ?? '').trim();
	};
	return {code: /^(INFO|ERROR)-\d{3}$/.exec(field('CODE'))?.[0] ?? '', message: field('MESSAGE')};
}

function dateOf(row: JsonObject): string {
	const [, date] = Object.entries(row).find(([key]) => /^use_(ymd|dt|mm|mon)$/i.test(key)) ?? [];
	return String(date).replace(/\D/g, '');
}

/** Seoul Open Data Plaza. The key is part of every address, so no address may be shown. */
export class SeoulApi {
	readonly #client: Client;
	readonly #base: URL;

	constructor(patience: Patience) {
		const key = variable('SEOUL_API_KEY');
		if (!key) throw new Failure(msg('The Seoul API needs a key, and SEOUL_API_KEY is not set.'), howToGetKey);
		const address = serviceAddress('SEOUL_API_URL', 'http://openapi.seoul.go.kr:8088');
		this.#client = new Client(msg('The Seoul API'), address, [key], patience);
		this.#base = below(address, `${encodeURIComponent(key)}/json`);
	}

	/** All rows of one date (YYYYMMDD or YYYYMM) as one JSON file, or undefined if the service has none. */
	async download(service: string, date: string): Promise<string | undefined> {
		const rows = await withRetries(this.#client.patience, () => this.#allRows(service, date));
		if (rows.length === 0) return undefined;
		return `{"${service}": {"row": [\n${rows.map(row => JSON.stringify(row)).join(',\n')}\n]}}\n`;
	}

	async #allRows(service: string, date: string): Promise<JsonObject[]> {
		const {total, rows} = await this.#page(service, date, 0);
		while (rows.length < total) {
			const page = await this.#page(service, date, rows.length - overlapRows);
			if (page.total !== total)
				throw new Transient(
					msg('The Seoul API announced {first, number} rows, and then {later, number}.', {
						first: total,
						later: page.total,
					}),
				);
			if (!isDeepStrictEqual(page.rows.slice(0, overlapRows), rows.slice(-overlapRows)))
				throw new Transient(
					msg('The Seoul API repeated or shifted a page, after row {row, number}.', {row: rows.length}),
				);
			rows.push(...page.rows.slice(overlapRows));
		}
		if (rows.some(row => dateOf(row) !== date)) throw new Transient(msg('The Seoul API sent rows of another date.'));
		return rows;
	}

	async #page(service: string, date: string, skipped: number): Promise<Page> {
		const url = below(this.#base, `${service}/${skipped + 1}/${skipped + pageRows}/${date}`);
		const {total, rows} = this.#parse(await this.#client.get(url), service);
		const due = Math.max(0, Math.min(pageRows, total - skipped));
		if (rows.length === due) return {total, rows};
		throw new Transient(
			msg('The Seoul API sent {sent, number} rows where it announced {due, number}.', {sent: rows.length, due}),
		);
	}

	#parse(reply: TextReply, service: string): Page {
		const json = parseJson(reply.text);
		const {code, message} = resultOf(reply.text, json, service);
		if (code === 'INFO-200') return {total: 0, rows: []};
		if (code && code !== 'INFO-000') throw failureOfResult(code, this.#client.quote(message));
		const total = Number(valueAt(json, service, 'list_total_count'));
		const rows = valueAt(json, service, 'row') ?? [];
		const isCount = Number.isInteger(total) && total >= 0 && total <= mostRows;
		if (reply.status === 200 && isCount && Array.isArray(rows) && rows.every(isObject)) return {total, rows};
		throw this.#client.unexpected(reply);
	}
}

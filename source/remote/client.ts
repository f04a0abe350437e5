import {type ClientRequest, request as httpRequest, type IncomingHttpHeaders, type IncomingMessage} from 'node:http';
import {request as httpsRequest, type RequestOptions} from 'node:https';
import {BlockList, isIP} from 'node:net';
import {unescape as percentDecoded} from 'node:querystring';
import {pipeline, type Readable} from 'node:stream';
import {checkServerIdentity} from 'node:tls';
import {createGunzip} from 'node:zlib';
import {HttpsProxyAgent} from 'https-proxy-agent';
import type {Wording} from '../language/messages.ts';
import {msg} from '../language/messages.ts';
import {codeOf, Failure, messageOf, UsageError} from '../model/errors.ts';
import {variable} from './environment.ts';
import {type Patience, Transient} from './retries.ts';

export interface WebProxy {
	/** The variable that names it. */
	setting: string;
	/** Without the password, which the library would log under DEBUG. */
	address: URL;
	headers: Record<string, string>;
	secrets: string[];
}

const withoutBrackets = (host: string): string => host.replace(/^\[(.*)\]$/, '$1');

/** The lower-case name wins, as in curl. */
const nameInUse = (name: string): string => (variable(name) ? name : name.toUpperCase());

function isInRange(host: string, range: string): boolean {
	const [start, bits] = range.split('/');
	const version = isIP(host);
	const most = version === 4 ? 32 : 128;
	const prefix = bits ? Number(bits) : most;
	if (isIP(start) !== version || !Number.isInteger(prefix) || prefix < 0 || prefix > most) return false;
	const family = version === 4 ? 'ipv4' : 'ipv6';
	const list = new BlockList();
	list.addSubnet(start, prefix, family);
	return list.check(host, family);
}

/** Not by proxy-from-env: there "corp.example" leaves out its subdomains, which curl and the AWS CLI include. */
function isExempt(url: URL): boolean {
	const host = withoutBrackets(url.hostname);
	const port = url.port || (url.protocol === 'https:' ? '443' : '80');
	const entries =
		variable(nameInUse('no_proxy'))
			?.toLowerCase()
			.split(/[\s,]+/) ?? [];
	return entries.some(entry => {
		const [, name = entry, onlyPort = port] = /^([^:]+|\[.*\]):(\d+)$/.exec(entry) ?? [];
		if (onlyPort !== port) return false;
		if (name === '*') return true;
		return isIP(host) ? isInRange(host, withoutBrackets(name)) : `.${host}`.endsWith(name.replace(/^\*?\.?/, '.'));
	});
}

/** The proxy that the environment names for an address, if any. */
export function proxyFor(url: URL): WebProxy | undefined {
	const setting = nameInUse(url.protocol === 'https:' ? 'https_proxy' : 'http_proxy');
	const text = variable(setting);
	if (!text || isExempt(url)) return undefined;
	const whole = text.includes('://') ? text : `http://${text}`;
	const address = URL.canParse(whole) ? new URL(whole) : undefined;
	// With a bare / ? or # in the password, its start would be taken for the port, and shown.
	if (!address || !/^https?:$/.test(address.protocol) || /:\/\/.*[/?#\\].*@/.test(whole)) {
		throw new UsageError(
			msg('{setting} is not the address of an HTTP proxy.', {setting}),
			msg(
				'Write http://host:port, or http://user:password@host:port with the password percent-encoded. SOCKS is not supported.',
			),
		);
	}
	const [user, password] = [address.username, address.password].map(part => percentDecoded(part));
	const token = Buffer.from(`${user}:${password}`).toString('base64');
	const proxy = {setting, address: new URL(address.origin), headers: {}, secrets: []};
	if (!user && !password) return proxy;
	return {...proxy, headers: {'proxy-authorization': `Basic ${token}`}, secrets: [password, token]};
}

/** Starts a request. `signal` also ends a tunnel that is still being set up. */
function openRequest(url: URL, options: RequestOptions, proxy?: WebProxy): ClientRequest {
	const requestFor = ({protocol}: URL): typeof httpsRequest => (protocol === 'https:' ? httpsRequest : httpRequest);
	if (!proxy) return requestFor(url)(url, options);
	const {address, headers} = proxy;
	// Left alone, Node checks a certificate against the other party's name: the proxy's, or the Host header's.
	const expecting = ({hostname}: URL): RequestOptions => ({
		checkServerIdentity: (_, certificate) => checkServerIdentity(withoutBrackets(hostname), certificate),
	});
	if (url.protocol === 'https:') {
		const agent = new HttpsProxyAgent(address, {headers, signal: options.signal});
		return httpsRequest(url, {...options, ...expecting(url), agent});
	}
	// Plain HTTP is handed over whole, because proxies allow tunnels only to port 443.
	return requestFor(address)(address, {
		...options,
		...expecting(address),
		path: `${url.origin}${url.pathname}${url.search}`,
		headers: {...options.headers, ...headers, host: url.host},
		// With NODE_USE_ENV_PROXY, the shared agent would send it through the proxy a second time.
		agent: false,
	});
}

export interface Request {
	method?: string;
	headers?: Record<string, string>;
	body?: Readable;
	/** The certificate authorities to trust in place of the usual ones. */
	ca?: Buffer;
}

export interface Reply {
	status: number;
	headers: IncomingHttpHeaders;
	/** The bytes as they were sent. They must be read, or the connection stays open. */
	bytes: AsyncIterable<Buffer>;
}

export interface TextReply extends Omit<Reply, 'bytes'> {
	text: string;
}

/** Far above any page of any service. */
const mostTextBytes = 64 * 1024 * 1024;

function retryAfterOf({'retry-after': text = ''}: IncomingHttpHeaders): number | undefined {
	const wait = /^\d+$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.now();
	return wait > 0 ? wait : undefined;
}

/**
 * Talks to one server, and words its failures without the secrets. It uses node:http because `fetch` unpacks
 * bytes that an archive must keep as they are. A redirect is never followed: it would carry the key elsewhere.
 */
export class Client {
	readonly #proxy?: WebProxy;
	readonly #secrets: Array<string | undefined>;

	constructor(
		/** As a sentence starts with it: "The departures API". */
		readonly name: Wording,
		address: URL,
		secrets: Array<string | undefined>,
		readonly patience: Patience,
	) {
		this.#proxy = proxyFor(address);
		this.#secrets = [...secrets, ...(this.#proxy?.secrets ?? [])];
	}

	/** A message's values for who was asked. Through a proxy, either of the two may be at fault. */
	get #route(): {name: Wording; hasProxy: boolean; proxy: string} {
		return {name: this.name, hasProxy: this.#proxy !== undefined, proxy: this.#proxy?.address.host ?? ''};
	}

	/** A server's own words, fit to be shown and stored. Error pages often repeat the address, and so the key. */
	quote(text: string): string {
		const forms = this.#secrets.flatMap(secret => (secret ? [secret, encodeURIComponent(secret)] : []));
		const patterns = forms.sort((a, b) => b.length - a.length).map(form => form.replace(/\W/g, '\\$&'));
		const safe = forms.length > 0 ? text.replace(new RegExp(patterns.join('|'), 'gi'), '[hidden]') : text;
		const plain = safe
			.slice(0, 4000)
			.replace(/<[^>]*>?|\p{Cc}/gu, ' ')
			.replace(/\s+/g, ' ')
			.trim();
		return plain.length > 160 ? `${plain.slice(0, 160)}…` : plain;
	}

	send(url: URL, {body, ...options}: Request = {}): Promise<Reply> {
		const {timeout, signal} = this.patience;
		const proxy = this.#proxy;
		const ending = new AbortController();
		const end = (): void => ending.abort();
		let waitForTunnel: NodeJS.Timeout | undefined;
		return new Promise<Reply>((resolve, reject) => {
			signal.throwIfAborted();
			const headers = {'user-agent': 'subway-tui', ...options.headers};
			const request = openRequest(url, {...options, headers, timeout, signal: ending.signal}, proxy);
			signal.addEventListener('abort', end);
			request.on('close', () => signal.removeEventListener('abort', end));
			const giveUp = (failure: Failure): void => {
				reject(failure);
				end();
			};
			// The request's own timeout begins only once it has a socket.
			if (proxy) waitForTunnel = setTimeout(() => giveUp(this.#stall()), timeout);
			request.on('socket', socket => {
				clearTimeout(waitForTunnel);
				socket.setTimeout(timeout);
			});
			// A proxy's refusal must not be taken for the server's: "denied" can mean that an object is absent.
			request.on('proxyConnect', ({statusCode}: {statusCode: number}) => {
				if (proxy && statusCode !== 200) reject(this.#refusalBy(proxy, statusCode, url));
			});
			let response: IncomingMessage | undefined;
			request.on('timeout', () => (response ?? request).destroy(this.#stall()));
			request.on('error', reject);
			request.on('response', incoming => {
				response = incoming;
				const {statusCode: status = 0} = incoming;
				if (proxy && status === 407) giveUp(this.#refusalBy(proxy, status, url));
				else resolve({status, headers: incoming.headers, bytes: this.#guard(incoming, url)});
			});
			if (body) pipeline(body, request, error => error && reject(error));
			else request.end();
		}).catch(error => {
			clearTimeout(waitForTunnel);
			throw this.#explain(error, url);
		});
	}

	async read({status, headers, bytes}: Reply): Promise<TextReply> {
		// A reply that trickles in never falls silent.
		const deadline = performance.now() + this.patience.timeout * 10;
		const unpacked = headers['content-encoding'] === 'gzip' ? pipeline(bytes, createGunzip(), () => {}) : bytes;
		const chunks: Buffer[] = [];
		let size = 0;
		try {
			for await (const chunk of unpacked) {
				size += chunk.length;
				if (size > mostTextBytes)
					throw new Failure(msg('{name} sent over 64 MB in one reply.', {name: this.name}), msg('Check its address.'));
				if (performance.now() > deadline)
					throw new Transient(msg('{name} is sending its reply too slowly.', {name: this.name}));
				chunks.push(chunk);
			}
		} catch (error) {
			throw codeOf(error)?.startsWith('Z_')
				? new Transient(msg('{name} sent a damaged reply.', {name: this.name}))
				: error;
		}
		return {status, headers, text: new TextDecoder().decode(Buffer.concat(chunks))};
	}

	async get(url: URL, headers: Request['headers'] = {}): Promise<TextReply> {
		return this.read(await this.send(url, {headers: {'accept-encoding': 'gzip', ...headers}}));
	}

	/** The failure for a reply that is not the data. `words` are the server's, where they can be picked out. */
	unexpected({status, headers, text}: TextReply, words = text): Failure {
		const quoted = this.quote(words);
		const said = {hasWords: quoted !== '', words: quoted};
		if (status === 200) {
			const values = {name: this.name, ...said};
			return new Transient(
				/^\s*<(!doctype html|html|head|body)/i.test(text)
					? msg('{name} sent a web page in place of data{hasWords, select, true { ("{words}")} other {}}.', values)
					: msg('{name} sent something else in place of data{hasWords, select, true { ("{words}")} other {}}.', values),
				msg('Try again later, and check for a proxy or a sign-in page on this network.'),
			);
		}
		const retryAfter = retryAfterOf(headers);
		const message = msg(
			'{name} answered HTTP {status}{hasProxy, select, true { through the proxy {proxy}} other {}}{hasWords, select, true { ("{words}")} other {}}{wait, plural, =0 {} other {, and asks for a wait of {wait} s}}.',
			{...this.#route, ...said, status, wait: Math.ceil((retryAfter ?? 0) / 1000)},
		);
		if (status >= 500 || [202, 408, 429].includes(status)) return new Transient(message, undefined, retryAfter);
		return new Failure(message, msg('Check the address that it is reached at.'));
	}

	async *#guard(response: IncomingMessage, url: URL): AsyncGenerator<Buffer> {
		try {
			yield* response;
		} catch (error) {
			throw this.#explain(error, url);
		}
	}

	#refusalBy({setting, address}: WebProxy, status: number, {host}: URL): Failure {
		const message = msg('The proxy {proxy} answered HTTP {status} when asked for {host}.', {
			proxy: address.host,
			status,
			host,
		});
		if (status === 401 || status === 407)
			return new Failure(
				message,
				msg('Check the user and password in {setting}: http://user:password@host:port.', {setting}),
			);
		const nextStep = msg('Check {setting}, or list the server in NO_PROXY.', {setting});
		return status >= 500 ? new Transient(message, nextStep) : new Failure(message, nextStep);
	}

	#stall(): Transient {
		return new Transient(
			msg('{name} sent nothing for {seconds} s{hasProxy, select, true { through the proxy {proxy}} other {}}.', {
				...this.#route,
				seconds: this.patience.timeout / 1000,
			}),
			msg('Try again later, or allow more seconds with SUBWAY_TUI_TIMEOUT.'),
		);
	}

	#explain(error: unknown, {host}: URL): unknown {
		if (error instanceof Failure || this.patience.signal.aborted) return error;
		const code = codeOf(error) ?? '';
		if (code === 'ERR_INVALID_CHAR')
			return new Failure(
				msg('{name} cannot be sent that key: it has a stray character.', {name: this.name}),
				msg('Copy it again.'),
			);
		if (/CERT|SELF_SIGNED|UNABLE_TO_VERIFY|SSL|TLS|EPROTO/.test(code)) {
			return new Failure(
				msg(
					'{name} at {host}{hasProxy, select, true { through the proxy {proxy}} other {}} has no secure connection that can be trusted ({code}).',
					{...this.#route, host, code},
				),
				msg('Check http:// against https:// in its address. NODE_EXTRA_CA_CERTS names a private authority.'),
			);
		}
		if (code === 'ECONNRESET' || code === 'EPIPE')
			return new Transient(msg('{name} broke off its reply.', {name: this.name}));
		return new Transient(
			msg(
				'{name} cannot be reached at {host}{hasProxy, select, true { through the proxy {proxy}} other {}} ({detail}).',
				{...this.#route, host, detail: code || this.quote(messageOf(error))},
			),
			this.#proxy
				? msg('Check the network and {setting}, then try again.', {setting: this.#proxy.setting})
				: msg('Check the network and the address, then try again.'),
		);
	}
}

import {type ClientRequest, request as httpRequest} from 'node:http';
import {request as httpsRequest, type RequestOptions} from 'node:https';
import {BlockList, isIP} from 'node:net';
import {unescape as percentDecoded} from 'node:querystring';
import {checkServerIdentity} from 'node:tls';
import {HttpsProxyAgent} from 'https-proxy-agent';
import {UsageError} from '../model/errors.ts';
import {variable} from './environment.ts';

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
			`${setting} is not the address of an HTTP proxy.`,
			'Write http://host:port, or http://user:password@host:port with the password percent-encoded. SOCKS is not supported.',
		);
	}
	const [user, password] = [address.username, address.password].map(part => percentDecoded(part));
	const token = Buffer.from(`${user}:${password}`).toString('base64');
	const proxy = {setting, address: new URL(address.origin), headers: {}, secrets: []};
	if (!user && !password) return proxy;
	return {...proxy, headers: {'proxy-authorization': `Basic ${token}`}, secrets: [password, token]};
}

/** Starts a request. `signal` also ends a tunnel that is still being set up. */
export function openRequest(url: URL, options: RequestOptions, proxy?: WebProxy): ClientRequest {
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

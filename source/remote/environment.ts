import type {Wording} from '../language/messages.ts';
import {msg} from '../language/messages.ts';
import {UsageError} from '../model/errors.ts';

/** A variable's value. One that is set to nothing counts as unset. */
export function variable(name: string): string | undefined {
	return process.env[name]?.trim() || undefined;
}

/** Reads the address in the setting `name`. The error does not repeat it, because it may hold a secret. */
export function parseAddress(name: Wording, text: string): URL {
	const url = URL.canParse(text) ? new URL(text) : undefined;
	if (url?.protocol === 'http:' || url?.protocol === 'https:') return url;
	throw new UsageError(msg('{name} is not a web address.', {name}), msg('It must start with http:// or https://.'));
}

/** `base` with more path after it. */
export function below(base: URL, path: string): URL {
	const url = new URL(base);
	url.pathname = `${base.pathname.replace(/\/+$/, '')}/${path}`;
	return url;
}

/** A service's address. The setting `name` can give a mirror's host alone, which then has the usual path. */
export function serviceAddress(name: string, usual: string): URL {
	const url = parseAddress(name, variable(name) ?? usual);
	if (url.pathname === '/') url.pathname = new URL(usual).pathname;
	return url;
}

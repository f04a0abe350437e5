import {readFileSync} from 'node:fs';
import type {ConnectionOptions} from 'node:tls';
import {codeOf, Failure, UsageError} from '../../model/errors.ts';
import type {Settings} from './settings.ts';

/** The ways to connect, in the order to try them. sslmode means what it does to psql, not to node-postgres. */
export function tlsOptions(settings: Settings): Array<ConnectionOptions | false> {
	const {sslmode, host, sslrootcert} = settings;
	if (sslmode === 'disable' || host.startsWith('/')) return [false];
	const read = (name: 'sslrootcert' | 'sslcert' | 'sslkey'): Buffer | undefined => {
		const path = settings[name];
		try {
			return path && path !== 'system' ? readFileSync(path) : undefined;
		} catch (error) {
			throw new Failure(`${path}: this TLS file cannot be read (${codeOf(error)}).`, `Check the setting ${name}.`);
		}
	};
	const ca = read('sslrootcert');
	if (sslmode === 'verify-ca' && !ca) {
		throw new UsageError(
			'The TLS setting sslmode=verify-ca needs a certificate authority.',
			'Name its file with sslrootcert, or use sslmode=verify-full.',
		);
	}
	const checksName = sslmode === 'verify-full' || sslrootcert === 'system';
	const tls: ConnectionOptions = {
		ca,
		cert: read('sslcert'),
		key: read('sslkey'),
		rejectUnauthorized: checksName || ca !== undefined,
		...(!checksName && {checkServerIdentity: () => undefined}),
	};
	if (checksName) return [tls];
	if (sslmode === 'allow') return [false, tls];
	return sslmode === 'prefer' ? [tls, false] : [tls];
}

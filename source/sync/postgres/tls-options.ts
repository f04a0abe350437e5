import {existsSync, readdirSync, readFileSync} from 'node:fs';
import {isIP} from 'node:net';
import {join} from 'node:path';
import {type ConnectionOptions, checkServerIdentity, type PeerCertificate, type SecureVersion} from 'node:tls';
import {codeOf, Failure, UsageError} from '../../model/errors.ts';
import {badSetting, type Parameter} from './parameters.ts';
import {isSocket, type Server, type Settings} from './settings.ts';

function reading<Content>(name: Parameter, path: string, read: (path: string) => Content): Content {
	try {
		return read(path);
	} catch (error) {
		throw new Failure(`${path}: this TLS file cannot be read (${codeOf(error)}).`, `Check the setting ${name}.`);
	}
}

/** The file that a setting names, which must be there, else the usual one if it is. */
function readTlsFile(settings: Settings, name: Parameter, usualName: string): string | undefined {
	const path = settings[name] ?? join(settings.tlsFolder, usualName);
	if (!settings[name] && !existsSync(path)) return undefined;
	// Node would take an empty file for none, and trust other authorities.
	const content = reading(name, path, () => readFileSync(path, 'utf8'));
	if (content.includes('-----BEGIN ')) return content;
	throw new Failure(`${path}: this TLS file is not in PEM format.`, `Convert it with openssl, or change ${name}.`);
}

/** One entry for each list, because Node reads only the first in a text. */
function revocationLists(settings: Settings): string[] | undefined {
	const {sslcrl, sslcrldir} = settings;
	const readFolder = (folder: string): string[] =>
		readdirSync(folder)
			.filter(name => /\.r\d+$/.test(name))
			.map(name => readFileSync(join(folder, name), 'utf8'));
	const file = sslcrl || !sslcrldir ? readTlsFile(settings, 'sslcrl', 'root.crl') : undefined;
	if (!file && !sslcrldir) return undefined;
	const texts = [file, ...(sslcrldir ? reading('sslcrldir', sslcrldir, readFolder) : [])];
	const lists = texts.join('\n').match(/-----BEGIN X509 CRL-----[^-]+-----END X509 CRL-----/g);
	if (lists) return lists;
	const nextStep = 'Give a list in PEM format. Prepare a folder of them with `openssl rehash`.';
	throw badSetting(sslcrldir ? 'sslcrldir' : 'sslcrl', 'leads to no list of revoked certificates', nextStep);
}

/** Unlike Node, psql finds an IP address among the names of a certificate that lists no addresses. */
function checkName(host: string, certificate: PeerCertificate): Error | undefined {
	const names = certificate.subjectaltname?.split(', ') ?? [];
	const isCommonName = certificate.subject?.CN === host && !names.some(name => name.startsWith('IP Address:'));
	if (isIP(host) && (isCommonName || names.includes(`DNS:${host}`))) return undefined;
	return checkServerIdentity(host, certificate);
}

/** The ways to connect, in the order to try them. sslmode means what it does to psql, not to node-postgres. */
export function* tlsOptions(settings: Settings, server: Server): Generator<ConnectionOptions | false> {
	const {sslmode, sslrootcert, sslcrl, sslcrldir} = settings;
	if (sslmode === 'disable' || sslmode === 'allow' || isSocket(server)) yield false;
	if (sslmode === 'disable' || isSocket(server)) return;
	const ca = sslrootcert === 'system' ? undefined : readTlsFile(settings, 'sslrootcert', 'root.crt');
	const checksName = sslmode === 'verify-full';
	const isVerified = checksName || ca !== undefined;
	if (!isVerified && (sslmode === 'verify-ca' || sslcrl || sslcrldir)) {
		const asking = sslmode === 'verify-ca' ? 'sslmode=verify-ca' : sslcrl ? 'sslcrl' : 'sslcrldir';
		throw new UsageError(
			`The TLS setting ${asking} needs a certificate authority.`,
			`Name its file with sslrootcert, put it in ${join(settings.tlsFolder, 'root.crt')}, or use sslmode=verify-full.`,
		);
	}
	const cert = settings.sslcertmode === 'disable' ? undefined : readTlsFile(settings, 'sslcert', 'postgresql.crt');
	yield {
		ca,
		crl: ca || sslcrl || sslcrldir ? revocationLists(settings) : undefined,
		cert,
		key: cert && readTlsFile(settings, 'sslkey', 'postgresql.key'),
		passphrase: settings.sslpassword,
		minVersion: settings.ssl_min_protocol_version as SecureVersion | undefined,
		maxVersion: settings.ssl_max_protocol_version as SecureVersion | undefined,
		servername: settings.sslsni === '0' || isIP(server.host) ? undefined : server.host,
		rejectUnauthorized: isVerified,
		checkServerIdentity: (_, certificate) => (checksName ? checkName(server.host, certificate) : undefined),
	};
	if (sslmode === 'prefer') yield false;
}

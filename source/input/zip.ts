import {isUtf8} from 'node:buffer';
import {crc32} from 'node:zlib';
import iconv from 'iconv-lite';
import yauzl from 'yauzl';
import type {Wording} from '../language/messages.ts';
import {msg} from '../language/messages.ts';
import {messageOf, Refusal} from '../model/errors.ts';
import {compareNames} from '../model/names.ts';
import {guessEncodings} from './guess-encoding.ts';
import {checkUnpacked, limits} from './limits.ts';
import type {Member} from './unpack.ts';

export interface Zip {
	members: Member[];
	close(): void;
}

const damagedBy = (detail: Wording): Refusal =>
	new Refusal(msg('the zip is cut off or damaged ({detail}).', {detail}), msg('Download it again.'));

const damaged = (error: unknown): Refusal =>
	error instanceof Refusal ? error : damagedBy(messageOf(error).split('. ')[0]);

/** Windows writes names in its own code page without saying so. In the West that is the zip format's default. */
async function encodingOfNames(entries: yauzl.Entry[]): Promise<string> {
	const names = entries.flatMap(({fileNameRaw}) => (isUtf8(fileNameRaw) ? [] : [fileNameRaw, Buffer.from(' ')]));
	if (names.length === 0) return 'utf-8';
	const [likeliest = 'cp437'] = await guessEncodings(Buffer.concat(names).subarray(0, 4096));
	return likeliest;
}

// macOS decomposes names.
function nameOf({fileNameRaw}: yauzl.Entry, encoding: string): string {
	const name = isUtf8(fileNameRaw) ? fileNameRaw.toString() : iconv.decode(fileNameRaw, encoding);
	return name.normalize('NFC').replaceAll('\\', '/');
}

async function* readEntry(zip: yauzl.ZipFile, entry: yauzl.Entry): AsyncGenerator<Buffer> {
	if (entry.isEncrypted()) throw new Refusal(msg('it is protected by a password.'), msg('Unpack it first.'));
	try {
		let checksum = 0;
		for await (const chunk of await zip.openReadStreamPromise(entry)) {
			checksum = crc32(chunk, checksum);
			yield chunk;
		}
		// yauzl does not check this, and a flipped bit can be a wrong digit.
		if (checksum !== entry.crc32) throw damagedBy(msg('its checksum does not match'));
	} catch (error) {
		throw damaged(error);
	}
}

/** The files in a zip, in name order, without folders and hidden files. */
export async function openZip(source: string | Buffer, size: number): Promise<Zip> {
	const options = {autoClose: false, decodeStrings: false};
	const opening =
		typeof source === 'string' ? yauzl.openPromise(source, options) : yauzl.fromBufferPromise(source, options);
	const zip = await opening.catch(error => Promise.reject(damaged(error)));
	try {
		if (zip.entryCount > limits.archiveEntries) {
			throw new Refusal(
				msg('it holds over {most, number} files.', {most: limits.archiveEntries}),
				msg('Unpack it and import the folder.'),
			);
		}
		const members: Member[] = [];
		let unpacked = 0;
		const entries: yauzl.Entry[] = [];
		for await (const entry of zip.eachEntry()) entries.push(entry);
		const encoding = await encodingOfNames(entries);
		for (const entry of entries) {
			unpacked += entry.uncompressedSize;
			checkUnpacked(unpacked, size);
			const name = nameOf(entry, encoding);
			if (/\/$|(^|\/)(\.[^./]|__MACOSX\/)/.test(name)) continue;
			const modifiedAt = entry.getLastModDate().getTime();
			members.push({name, modifiedAt, size: entry.uncompressedSize, open: () => readEntry(zip, entry)});
		}
		return {members: members.sort((a, b) => compareNames(a.name, b.name)), close: () => zip.close()};
	} catch (error) {
		zip.close();
		throw damaged(error);
	}
}

import {isAscii, isUtf8} from 'node:buffer';
import iconv from 'iconv-lite';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'cp949' | 'windows-1252';

export function detectUtf16(head: Buffer): 'utf-16le' | 'utf-16be' | undefined {
	if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
	if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
	// Without a mark, its ASCII characters leave a zero in every other byte.
	const sample = head.subarray(0, 4096);
	const zeros = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
	if (!sample.includes(0)) return undefined;
	const [even, odd] = [zeros(0), zeros(1)];
	if (Math.max(even, odd) < sample.length / 5 || Math.min(even, odd) > sample.length / 20) return undefined;
	return odd > even ? 'utf-16le' : 'utf-16be';
}

export async function* toUtf8(
	chunks: AsyncIterable<Buffer>,
	encoding: 'utf-16le' | 'utf-16be',
): AsyncGenerator<Buffer> {
	const decoder = iconv.getDecoder(encoding, {stripBOM: true});
	let pending = '';
	for await (const chunk of chunks) {
		const text = pending + decoder.write(chunk);
		// Half a surrogate pair waits for the other half.
		pending = /[\ud800-\udbff]$/.test(text) ? text.slice(-1) : '';
		yield Buffer.from(pending ? text.slice(0, -1) : text);
	}
}

function isKorean(text: string): boolean {
	const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
	return /[가-힣]{2}/.test(text) && count(/\ufffd/g) * 20 <= count(/[가-힣]/g);
}

/** Undefined while the bytes are all ASCII. */
function detect(bytes: Buffer): Encoding | undefined {
	if (isAscii(bytes)) return undefined;
	if (isUtf8(bytes)) return 'utf-8';
	// A few lines tell as much as the whole head, which is slow to decode twice.
	const lineEnd = bytes.indexOf(0x0a, bytes.findIndex(byte => byte > 0x7f) + 2048);
	const sample = lineEnd < 0 ? bytes : bytes.subarray(0, lineEnd);
	// One bad byte, or a character cut off by the end of the sample, does not make a file CP949.
	const text = sample.toString();
	if ((text.match(/[가-힣\u1100-\u11ff]/g)?.length ?? 0) > (text.match(/\ufffd/g)?.length ?? 0)) return 'utf-8';
	return isKorean(iconv.decode(sample, 'cp949')) ? 'cp949' : 'windows-1252';
}

/**
 * Decodes one file piece by piece. It follows a change of encoding, as in months that were joined with
 * `cat`, and a file whose first non-ASCII character comes late.
 */
export class Decoder {
	/** Undefined while all has been ASCII. */
	guess: Encoding | undefined;

	constructor(head: Buffer) {
		const lastLineEnd = head.lastIndexOf(0x0a);
		this.guess = detect(lastLineEnd > head.length / 2 ? head.subarray(0, lastLineEnd) : head);
		// A mix of two encodings is neither of them, so it starts as what its first line is.
		if (this.guess === 'windows-1252') this.guess = detect(head.subarray(0, head.indexOf(0x0a) + 1)) ?? this.guess;
	}

	get encoding(): Encoding {
		return this.guess ?? 'utf-8';
	}

	decode(bytes: Buffer): string {
		if (isAscii(bytes)) return bytes.toString('latin1');
		this.guess ??= detect(bytes);
		if (isUtf8(bytes)) {
			const text = bytes.toString();
			// Short CP949 names can be valid UTF-8 by chance, but never UTF-8 for Hangul.
			if (/[가-힣]/.test(text)) this.guess = 'utf-8';
			if (this.guess === 'utf-8') return text;
		} else if (this.guess === 'utf-8') {
			const text = iconv.decode(bytes, 'cp949');
			if (!isKorean(text) || /[^ -~가-힣]/.test(text) || /[가-힣]/.test(bytes.toString())) return bytes.toString();
			this.guess = 'cp949';
		}
		return iconv.decode(bytes, this.encoding);
	}
}

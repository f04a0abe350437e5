// A briefing's last line holds the checksums of its files as they were written, so that an edit can be told.
import {createHash} from 'node:crypto';

const seal = /<!-- generator: subway-tui; checksums: ([0-9a-f ]+) -->\n$/;

const checksumOf = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 16);

/** The comment suits both HTML and Markdown. */
export function sealed(page: string, beside: string[] = []): string {
	const text = `${page}\n`;
	return `${text}<!-- generator: subway-tui; checksums: ${[text, ...beside].map(checksumOf).join(' ')} -->\n`;
}

/** Whether `text` is exactly what was written with `page`: that page itself, or a file beside it. */
export function isAsWritten(text: string, page: string): boolean {
	const checksums = seal.exec(page)?.[1].split(' ') ?? [];
	return checksums.includes(checksumOf(text === page ? text.replace(seal, '') : text));
}

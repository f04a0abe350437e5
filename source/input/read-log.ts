import {Refusal} from '../model/errors.ts';
import {grouped} from '../model/wording.ts';
import {limits} from './limits.ts';

export interface RejectedRow {
	line: number;
	reason: string;
	text: string;
	code?: string;
}

/** Accounts for every row of one file while it is read. */
export class ReadLog {
	/** Data rows: not titles, headers, blank rows or totals. */
	read = 0;
	duplicates = 0;
	readonly rejected: RejectedRow[] = [];
	readonly notes: string[] = [];

	reject(line: number, reason: string, text: string, code?: string): void {
		if (this.rejected.length === limits.rejectedRows) {
			const [first] = this.rejected;
			throw new Refusal(
				`over ${grouped(limits.rejectedRows)} rows cannot be read, starting with line ${first.line}: ${first.reason}.`,
				'Mend those rows, or check that it is the file you meant.',
			);
		}
		// Going through a buffer lets go of the long string that a slice would keep alive.
		const shorten = (long: string): string => Buffer.from(long.slice(0, limits.rejectedCharacters)).toString();
		this.rejected.push({line, reason: shorten(reason), text: shorten(text), code});
	}

	/** Tells the user something about the file, once. */
	note(message: string): void {
		if (this.notes.length < 20 && !this.notes.includes(message)) this.notes.push(message);
	}
}

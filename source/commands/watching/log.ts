import type {Wording} from '../../language/messages.ts';
import {say} from '../../language/messages.ts';
import {Failure, messageOf} from '../../model/errors.ts';
import {printable} from '../../model/wording.ts';
import type {FileResult} from '../../store/file-log.ts';
import {rowsLine} from '../importing/summary.ts';
import {output} from '../output.ts';

/** One plain line for each event, for a log file or the journal. Warnings and errors go to stderr. */
export class Log {
	hasErrors = false;

	readonly info = (message: Wording): void => this.#write(process.stdout, 'info', message);

	readonly warning = (message: Wording): void => this.#write(process.stderr, 'warning', message);

	readonly error = (error: unknown): void => {
		this.hasErrors = true;
		const nextStep = error instanceof Failure ? error.nextStep : undefined;
		this.#write(process.stderr, 'error', [messageOf(error), nextStep].filter(Boolean).join(' '));
		output.trace(error);
	};

	readonly file = (result: FileResult): void => {
		const {path, kind, status, message} = result;
		if (status === 'refused') this.error(`refused ${path}: ${message}`);
		else if (status !== 'imported') this.info(`${status} ${path}${message ? `: ${message}` : ''}`);
		else {
			this.info(`imported ${path} (${kind}), ${rowsLine([result])}`);
			if (message) this.warning(`${path}: ${message}`);
		}
	};

	#write(stream: NodeJS.WriteStream, level: string, message: Wording): void {
		stream.write(`${new Date().toISOString().slice(0, 19)}Z ${level} ${printable(say(message))}\n`);
	}
}

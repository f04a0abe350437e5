import type {Wording} from '../../language/messages.ts';
import {say, t} from '../../language/messages.ts';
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
		const explained = (event: string): string => (message ? `${event}: ${say(message)}` : event);
		if (status === 'refused') this.error(explained(t('refused {path}', {path})));
		else if (status === 'skipped') this.info(explained(t('skipped {path}', {path})));
		else if (status === 'unchanged') this.info(explained(t('unchanged {path}', {path})));
		else {
			this.info(t('imported {path} ({kind}), {rows}', {path, kind: kind ?? '', rows: rowsLine([result])}));
			if (message) this.warning(explained(path));
		}
	};

	#write(stream: NodeJS.WriteStream, level: string, message: Wording): void {
		stream.write(`${new Date().toISOString().slice(0, 19)}Z ${level} ${printable(say(message))}\n`);
	}
}

import type {Wording} from '../language/messages.ts';
import {say, sentences} from '../language/messages.ts';

/** A failure that the user can act on: it says what went wrong and what to do next. */
export class Failure extends Error {
	readonly exitCode: number = 1;
	readonly nextStep?: string;

	/** Give it a `msg` where it may be stored or cross to another thread; `message` and `nextStep` are as spoken now. */
	constructor(
		readonly text: Wording,
		readonly nextText?: Wording,
		options?: ErrorOptions,
	) {
		super(say(text), options);
		this.nextStep = nextText && say(nextText);
	}
}

/** A mistake in the arguments. */
export class UsageError extends Failure {
	override readonly exitCode: number = 2;
}

/** A line, route or station that the chosen network does not have. */
export class UnknownName extends UsageError {}

/** A file that cannot be stored. The importer puts the file's name in front of the message. */
export class Refusal extends Failure {}

export function messageOf(error: unknown): string {
	return error instanceof Error ? error.message : String(error);
}

/** What went wrong and what to do next, as one message for later. */
export const inFull = ({text, nextText}: Failure): Wording => sentences(text, nextText);

/** The `code` that Node and SQLite put on their errors, such as ENOENT or SQLITE_FULL. */
export function codeOf(error: unknown): string | undefined {
	return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** What `work` gives, or the mistake that stopped it. */
export function attempt<Value>(work: () => Value): Value | UsageError {
	try {
		return work();
	} catch (error) {
		if (error instanceof UsageError) return error;
		throw error;
	}
}

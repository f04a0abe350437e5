import type {Wording} from '../language/messages.ts';
import {Refusal} from '../model/errors.ts';

/** What one flag of `import` would settle. */
export interface Question {
	/** Without its dashes. */
	flag: string;
	prompt: Wording;
	/** The values that it could take. With none, the answer is typed, and `example` stands for it in a command. */
	choices?: Array<{value: string; label: Wording}>;
	example?: string;
}

/** A file that could mean two things. The importer asks on a terminal, and else adds the command that settles it. */
export class Doubt extends Refusal {
	constructor(
		text: Wording,
		readonly questions: Question[],
	) {
		super(text);
	}
}

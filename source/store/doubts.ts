import type {FoundFile} from '../input/find-files.ts';
import type {Question} from '../input/source.ts';
import type {Wording} from '../language/messages.ts';
import {shellWord} from '../model/wording.ts';

/** A file that could mean two things. */
export interface Doubted {
	found: FoundFile;
	/** Of the plain file, which may lie in the archive that was found. */
	path: string;
	text: Wording;
	questions: Question[];
}

/** Flags without their dashes, in order. A switch has no value. */
export type TypedFlags = Array<[flag: string, value?: string]>;

/** An answer to --columns adds to what was said. Any other takes its place. */
export const withAnswers = (flags: TypedFlags, answers: TypedFlags): TypedFlags => [
	...flags.filter(([flag]) => flag === 'columns' || !answers.some(([answered]) => answered === flag)),
	...answers,
];

export function importCommand(paths: string[], flags: TypedFlags): string {
	const operands = paths.map(path => (/^-./.test(path) ? `./${path}` : path));
	const words = flags.flatMap(([flag, value]) => {
		if (value === undefined) return `--${flag}`;
		return value.startsWith('-') ? `--${flag}=${value}` : [`--${flag}`, value];
	});
	return ['subway-tui', 'import', ...operands, ...words].map(shellWord).join(' ');
}

const mostCommands = 8;

/** One command for each way of answering, with what it means. A typed answer is shown by its example. */
export function settlingCommands(
	{found, path, questions}: Doubted,
	flags: TypedFlags,
): Array<{command: string; labels: Wording[]}> {
	// Only an archive on this machine can have one of its files named.
	const operand = found.location === found.path ? path : found.path;
	let ways: Array<{answers: TypedFlags; labels: Wording[]}> = [{answers: [], labels: []}];
	for (const {flag, choices = [], example = 'VALUE'} of questions) {
		const isListed = choices.length > 0 && (ways.length === 1 || ways.length * choices.length <= mostCommands);
		const options = isListed ? choices : [{value: choices.map(({value}) => value).join('|') || example, label: ''}];
		ways = ways.flatMap(({answers, labels}) =>
			options.map(({value, label}) => ({
				answers: [...answers, [flag, value]] as TypedFlags,
				labels: label ? [...labels, label] : labels,
			})),
		);
	}
	return ways.map(({answers, labels}) => ({command: importCommand([operand], withAnswers(flags, answers)), labels}));
}

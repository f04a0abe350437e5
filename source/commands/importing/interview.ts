import type {Question, ReadOptions} from '../../input/source.ts';
import {say, t, type Wording} from '../../language/messages.ts';
import {UsageError} from '../../model/errors.ts';
import {networkName, networks} from '../../model/network.ts';
import {type Doubted, importCommand, type TypedFlags, withAnswers} from '../../store/doubts.ts';
import {type NetworkDetails, titleOf} from '../../store/network-upkeep.ts';
import {ask, isErrand} from '../ask.ts';
import {output, themeOf} from '../output.ts';
import {idFromName, parseReadFlags} from './read-flags.ts';

/** Settles doubts by asking on the terminal. */
export class Interview {
	/** A question was broken off, so no more are asked. */
	isBrokenOff = false;
	readonly #theme = themeOf(process.stderr);
	readonly #answers = new Map<string, TypedFlags>();
	readonly #leftOut = new Set<string>();
	/** The files whose answers, from a trial, are yet to be given again. */
	#rehearsed = new Set<string>();
	/** The files of one import are mostly of one network. */
	#lastNetwork?: string;

	constructor(
		readonly flags: TypedFlags,
		readonly signal: AbortSignal,
	) {}

	/** The command's flags, with the answers that were given for a file. */
	flagsFor(path: string): TypedFlags {
		return withAnswers(this.flags, this.#answers.get(path) ?? []);
	}

	/** Undefined if the file is to stay refused. */
	async settle({path, text, questions}: Doubted): Promise<(ReadOptions & NetworkDetails) | undefined> {
		if (this.#rehearsed.delete(path)) return this.#leftOut.has(path) ? undefined : parseReadFlags(this.flagsFor(path));
		if (this.isBrokenOff) return undefined;
		this.#print(`${this.#theme.warning('?')} ${this.#theme.text(`${path}: ${say(text)}`)}`);
		for (const question of questions) {
			const answers = question.flag === 'network' ? await this.#askNetwork(question) : await this.#askFlag(question);
			if (!answers) {
				this.#leftOut.add(path);
				return undefined;
			}
			this.#answers.set(path, withAnswers(this.#answers.get(path) ?? [], answers));
		}
		return parseReadFlags(this.flagsFor(path));
	}

	/** The same files are about to be read again, and what was answered stands. */
	repeat(): void {
		this.#rehearsed = new Set([...this.#answers.keys(), ...this.#leftOut]);
	}

	hasAnswers(path: string): boolean {
		return this.#answers.has(path);
	}

	/** Tells what would have needed no questions. */
	tellCommand(path: string): void {
		if (isErrand()) return;
		output.note(t('Without the questions: {command}', {command: importCommand([path], this.flagsFor(path))}));
	}

	#print(line: string): void {
		process.stderr.write(`${line}\n`);
	}

	/** Asks until `read` takes the answer. A choice may be given by its number. Empty if there is no answer. */
	async #ask(
		{prompt, choices = []}: Pick<Question, 'prompt' | 'choices'>,
		hint: Wording,
		read: (answer: string) => TypedFlags | undefined,
	): Promise<TypedFlags | undefined> {
		const {text, dim, accent} = this.#theme;
		this.#print(`  ${text(say(prompt))}`);
		for (const [index, {value, label}] of choices.entries())
			this.#print(`    ${accent(String(index + 1))}  ${text(say(label))}  ${dim(text(value))}`);
		this.#print(`  ${dim(text(say(hint)))}`);
		for (;;) {
			const typed = (await ask('  > ', this.signal))?.trim().normalize();
			if (typed === undefined) {
				this.isBrokenOff = true;
				this.#print('');
				return undefined;
			}
			try {
				const answers = read((/^\d$|^\d\d$/.test(typed) && choices[Number(typed) - 1]?.value) || typed);
				await parseReadFlags(answers ?? []);
				return answers;
			} catch (error) {
				if (!(error instanceof UsageError)) throw error;
				output.error(error.message, error.nextStep);
			}
		}
	}

	#askFlag(question: Question): Promise<TypedFlags | undefined> {
		const {flag, choices} = question;
		const hint = choices
			? t('Type a number. Enter alone leaves the file out.')
			: t('Type what would follow {flag}. Enter alone leaves the file out.', {flag: `--${flag}`});
		return this.#ask(question, hint, answer => (answer ? [[flag, answer]] : undefined));
	}

	/** A name will do as well as an id. A new network is asked for its country too. */
	async #askNetwork(question: Question): Promise<TypedFlags | undefined> {
		const own = networks.filter(({isUsers}) => isUsers).map(({id}) => ({value: id, label: networkName(id)}));
		const choices = question.choices ?? own;
		const last = this.#lastNetwork;
		const hint = last
			? t('Type its name. Enter alone takes {network}.', {network: last})
			: t('Type its name. Enter alone leaves the file out.');
		const isSaid = (flag: string): boolean => this.flags.some(([each]) => each === flag);
		const answers = await this.#ask({...question, choices}, hint, typed => {
			const name = typed || last;
			if (!name) return undefined;
			const known = networks.find(({id}) => [id, networkName(id).toLowerCase()].includes(name.toLowerCase()));
			const id = known?.id ?? idFromName(name);
			const hasTitle = ![id, titleOf(id)].includes(name) && !networks.some(each => each.id === id) && !isSaid('name');
			return [['network', id || name], ...(hasTitle ? [['name', name]] : [])] as TypedFlags;
		});
		const id = answers?.[0][1];
		if (!answers) return undefined;
		this.#lastNetwork = id;
		if (isSaid('country') || networks.some(each => each.id === id)) return answers;
		const country = await this.#ask(
			{prompt: t('Whose holidays does it keep?')},
			t('Type the code of a country, such as US. Enter alone gives it none.'),
			answer => (answer ? [['country', answer]] : []),
		);
		return country && [...answers, ...country];
	}
}

import {existsSync} from 'node:fs';
import {languageCodes, languageOf, loadLanguage} from '../../language/languages.ts';
import {msg, type Speech, speaking, t} from '../../language/messages.ts';
import {UsageError} from '../../model/errors.ts';
import {Data} from '../../store/data.ts';
import type {FileResult} from '../../store/file-log.ts';
import {changesSince} from '../../store/last-stored.ts';
import {readArguments} from '../arguments.ts';
import {command as brief} from '../brief.ts';
import {planBriefing, writeBriefing} from '../briefing/make.ts';
import {splitWords} from '../briefing/words.ts';
import type {Invocation} from '../command.ts';
import {oneAtATime} from '../fetching/feed.ts';
import type {Log} from './log.ts';
import type {Job} from './schedule.ts';

/** The value of `--brief`, read as the arguments of `brief`. */
function readBrief(text: string, watch: Invocation): Invocation {
	const out = watch.value('out');
	const words = [...(existsSync(text) ? [text] : splitWords(text)), ...(out ? [`--out=${out}`] : [])];
	const {invocation, check} = readArguments(words, brief.flags);
	check('brief', {...brief, operands: [1, 1]});
	const flag = ['list', 'recipe', 'db'].find(invocation.has);
	if (flag) throw new UsageError(msg('--brief cannot take --{flag}.', {flag}), msg('Leave it out.'));
	if (!invocation.has('out'))
		throw new UsageError(msg('A briefing needs a file to go to.'), msg('Add --out FILE, ending in .html or .md.'));
	return {...invocation, database: watch.database};
}

/** The log is English, but a briefing is for people, and so follows their settings. */
function speechOf(...invocations: Invocation[]): Promise<Speech> {
	const given = invocations.map(({value}) => value('lang')).find(Boolean);
	const code = given ? languageCodes.find(each => each === given.trim().toLowerCase()) : languageOf(process.env);
	if (code) return loadLanguage(code);
	const flags = languageCodes.map(each => `--lang ${each}`);
	throw new UsageError(
		msg('There is no language "{given}".', {given: given ?? ''}),
		msg('Write {flags, list, or}.', {flags}),
	);
}

/** Makes a briefing at the start, after each import or removal, its own or another command's, and until that succeeds. */
export class BriefJob implements Job {
	readonly retryWait = 5000;
	#isDue = true;
	#lastRun = 0;

	private constructor(
		readonly invocation: Invocation,
		readonly speech: Speech,
		readonly log: Log,
	) {}

	/** A mistake in the arguments or in the recipe shows here. */
	static async plan(text: string, watch: Invocation, log: Log): Promise<BriefJob> {
		const invocation = readBrief(text, watch);
		planBriefing(invocation);
		return new BriefJob(invocation, await speechOf(invocation, watch), log);
	}

	get out(): string {
		return this.invocation.value('out') as string;
	}

	get description(): string {
		return t('briefing to {out}', {out: this.out});
	}

	hearOf({status}: FileResult): void {
		this.#isDue ||= status === 'imported';
	}

	nextAfter(): number {
		return Date.now() + 1000;
	}

	/** The recipe is read again each time, so a change to it needs no restart. */
	#make(data: Data): void {
		const replacing = this.invocation.has('force') ? 'anything' : 'own';
		const page = speaking(this.speech, () => planBriefing(this.invocation)(data));
		const written = speaking(this.speech, () => writeBriefing(page, this.out, replacing));
		for (const part of page.parts) if ('leftOut' in part) this.log.warning(part.leftOut);
		this.log.info(written);
	}

	async run(): Promise<unknown[]> {
		await oneAtATime(async () => {
			const {database} = this.invocation;
			const {lastRun, hasChanges} = changesSince(database, this.#lastRun);
			this.#lastRun = lastRun;
			this.#isDue ||= hasChanges;
			const data = this.#isDue ? Data.open(database) : undefined;
			try {
				if (data) this.#make(data);
			} finally {
				data?.close();
			}
			this.#isDue = false;
		});
		return [];
	}
}

import {existsSync, statSync} from 'node:fs';
import {languageCodes, languageOf, loadLanguage} from '../../language/languages.ts';
import {msg, type Speech, speaking, t} from '../../language/messages.ts';
import {Failure, UsageError} from '../../model/errors.ts';
import type {Page} from '../../render/page.ts';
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

/** After a failure. The schedule's own back-off would also keep new data and a mended recipe waiting. */
const retryWait = 300_000;

/** Makes a briefing at the start, after each import or removal by any command, and when its recipe is edited. */
export class BriefJob implements Job {
	#dueAt = 0;
	#editedAt?: number;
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
		if (status === 'imported') this.#dueAt = 0;
	}

	nextAfter(): number {
		return Date.now() + 1000;
	}

	#compose(data: Data): Page {
		const make = (): Page => planBriefing(this.invocation)(data);
		try {
			return speaking(this.speech, make);
		} catch (error) {
			// It fails once more, in the language of the log.
			if (error instanceof Failure) make();
			throw error;
		}
	}

	#make(data: Data): void {
		const page = this.#compose(data);
		const replacing = this.invocation.has('force') ? 'anything' : 'own';
		this.log.info(speaking(this.speech, () => writeBriefing(page, this.out, replacing)));
		const blocks = page.parts.filter(part => 'leftOut' in part).length;
		if (blocks > 0)
			this.log.warning(
				t('{out} leaves out {blocks, plural, one {# block} other {# blocks}}, and says why', {out: this.out, blocks}),
			);
	}

	/** Whether the data or the recipe has changed since this was last asked. */
	#hasNews(): boolean {
		const {database, operands} = this.invocation;
		const {lastRun, hasChanges} = changesSince(database, this.#lastRun);
		const editedAt = statSync(operands[0], {throwIfNoEntry: false})?.mtimeMs;
		const isEdited = editedAt !== this.#editedAt;
		[this.#lastRun, this.#editedAt] = [lastRun, editedAt];
		return hasChanges || isEdited;
	}

	async run(): Promise<unknown[]> {
		await oneAtATime(async () => {
			if (!this.#hasNews() && Date.now() < this.#dueAt) return;
			this.#dueAt = Date.now() + retryWait;
			const data = Data.open(this.invocation.database);
			try {
				if (data) this.#make(data);
				else this.log.info(t('{out} waits for data', {out: this.out}));
			} finally {
				data?.close();
			}
			this.#dueAt = Number.POSITIVE_INFINITY;
		});
		return [];
	}
}

import {languageCodes, languageOf, loadLanguage} from './language/languages.ts';
import {speak, t} from './language/messages.ts';
import './networks/index.ts';
import {readArguments} from './commands/arguments.ts';
import type {Command, Invocation} from './commands/command.ts';
import {ProgressBar} from './commands/importing/progress-bar.ts';
import {commands, findCommand} from './commands/index.ts';
import {output} from './commands/output.ts';
import {codeOf, Failure, messageOf, UsageError} from './model/errors.ts';
import {prepareToOpen} from './store/connection.ts';
import {migrationEvents} from './store/migrations.ts';

declare const PACKAGE_VERSION: string;

let migrationBar: ProgressBar | undefined;
migrationEvents.on('warning', output.warning).on('progress', (path, fraction) => {
	if (fraction === 0) {
		output.note(
			t("Upgrading {path} to this version's format. If it is stopped, the database stays as it was.", {path}),
		);
		migrationBar = new ProgressBar();
	}
	if (fraction < 1) migrationBar?.show(fraction);
	else migrationBar?.clear();
});

type Audience = 'people' | 'scripts';

/** `--lang` outranks all. Without it, what scripts read is English, and what people read follows their settings. */
async function speakTo(audience: Audience, {value}: Invocation): Promise<void> {
	// This comes first so that a mistake in --lang itself is told in the reader's language.
	speak(await loadLanguage(audience === 'scripts' ? 'en' : languageOf(process.env)));
	const given = value('lang');
	if (!given) return;
	const code = languageCodes.find(each => each === given.trim().toLowerCase());
	if (!code) {
		const flags = languageCodes.map(each => `--lang ${each}`);
		throw new UsageError(t('There is no language "{given}".', {given}), t('Write {flags, list, or}.', {flags}));
	}
	speak(await loadLanguage(code));
}

function audienceOf({prints}: Command, {value}: Invocation): Audience {
	if (prints) return prints === 'log' ? 'scripts' : 'people';
	return /^\s*(json|csv)\s*$/i.test(value('format') ?? '') ? 'scripts' : 'people';
}

async function run(command: Command, invocation: Invocation): Promise<number> {
	await speakTo(audienceOf(command, invocation), invocation);
	try {
		await prepareToOpen(invocation.database);
		return (await command.run(invocation)) ?? 0;
	} catch (error) {
		// Only the log is for scripts. What keeps it from starting is for whoever typed the command.
		if (command.prints === 'log') await speakTo('people', invocation);
		throw error;
	}
}

async function main(argv: string[]): Promise<number> {
	const {name, rest} = findCommand(argv);
	const chosen = name ?? 'explore';
	const command = Object.hasOwn(commands, chosen) ? await commands[chosen].load() : undefined;
	const {invocation, check} = readArguments(rest, command?.flags);
	output.configure({isAscii: invocation.has('ascii'), isDebug: invocation.has('debug')});
	const isForPeople = !command || invocation.has('help') || command.prints === 'log';
	await speakTo(isForPeople ? 'people' : audienceOf(command, invocation), invocation);
	if (!command) {
		const {hintForUnknown} = await import('./commands/help.ts');
		throw new UsageError(t('There is no command "{name}".', {name: chosen}), await hintForUnknown(chosen));
	}
	if (invocation.has('version')) {
		output.result(`${PACKAGE_VERSION}\n`);
		return 0;
	}
	if (invocation.has('help')) {
		const {commandHelp, generalHelp} = await import('./commands/help.ts');
		output.result(name ? commandHelp(name, command) : generalHelp());
		return 0;
	}
	check(chosen, command);
	return run(command, invocation);
}

function fail(error: unknown): number {
	if (error instanceof Failure) output.error(error.text, error.nextText);
	else
		output.error(
			t('Something unexpected went wrong: {problem}', {problem: messageOf(error)}),
			t('Run it again with --debug, and report what that prints.'),
		);
	output.trace(error);
	return error instanceof Failure ? error.exitCode : 1;
}

/** Runs one command line, and gives its exit code. */
export const runCommand = (argv: string[]): Promise<number> => main(argv).catch(fail);

export async function runAsProcess(): Promise<void> {
	// `report | head` has got what it wanted. An import goes on without its listener.
	for (const stream of [process.stdout, process.stderr]) {
		stream.on('error', error => {
			if (codeOf(error) === 'EPIPE' || stream === process.stderr) return;
			process.exitCode = fail(
				new Failure(
					t('The output cannot be written ({problem}).', {problem: messageOf(error)}),
					t('Check where it is sent.'),
				),
			);
		});
	}
	// With nothing left to wait for, Node would end a command that is stuck as if it had succeeded.
	const onStuck = (): void => {
		process.exitCode = fail(new Error('the command stopped before its end'));
	};
	process.once('beforeExit', onStuck);
	const code = await runCommand(process.argv.slice(2));
	process.off('beforeExit', onStuck);
	process.exitCode ||= code;
}

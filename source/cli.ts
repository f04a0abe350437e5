import type {LanguageCode} from './language/languages.ts';
import {languageCodes, languageOf, loadLanguage} from './language/languages.ts';
import {speak} from './language/messages.ts';
import {parseChoice} from './model/filter-values.ts';
import './networks/index.ts';
import {readArguments} from './commands/arguments.ts';
import {ProgressBar} from './commands/importing/progress-bar.ts';
import {commands, findCommand} from './commands/index.ts';
import {output} from './commands/output.ts';
import {codeOf, Failure, messageOf, UsageError} from './model/errors.ts';
import {didYouMean} from './model/suggest.ts';
import {prepareToOpen} from './store/connection.ts';
import {migrationEvents} from './store/migrations.ts';

declare const PACKAGE_VERSION: string;

let migrationBar: ProgressBar | undefined;
migrationEvents.on('warning', output.warning).on('progress', (path, fraction) => {
	if (fraction === 0) {
		output.note(`Upgrading ${path} to this version's format. If it is stopped, the database stays as it was.`);
		migrationBar = new ProgressBar();
	}
	if (fraction < 1) migrationBar?.show(fraction);
	else migrationBar?.clear();
});

/** Read before the other flags, whose mistakes are told in it. What scripts read is English unless `--lang` is given. */
function languageFor(argv: string[]): LanguageCode {
	const {name, rest} = findCommand(argv);
	const {value} = readArguments(rest, {format: {takes: 'FORMAT', summary: ''}}).invocation;
	const given = value('lang');
	if (given) return parseChoice('lang', given, languageCodes);
	const isForScripts = name === 'watch' || /^(json|csv)$/i.test(value('format') ?? '');
	return isForScripts && !argv.includes('--help') ? 'en' : languageOf(process.env);
}

async function main(argv: string[]): Promise<number> {
	speak(await loadLanguage(languageFor(argv)));
	const {name, rest} = findCommand(argv);
	const chosen = name ?? 'explore';
	const command = Object.hasOwn(commands, chosen) ? await commands[chosen].load() : undefined;
	const {invocation, check} = readArguments(rest, command?.flags);
	output.configure({isAscii: invocation.has('ascii'), isDebug: invocation.has('debug')});
	if (!command) {
		throw new UsageError(
			`There is no command "${name}".`,
			didYouMean(chosen, Object.keys(commands)) ?? '`subway-tui --help` lists the commands.',
		);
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
	await prepareToOpen(invocation.database);
	return (await command.run(invocation)) ?? 0;
}

function fail(error: unknown): number {
	if (error instanceof Failure) output.error(error.message, error.nextStep);
	else
		output.error(
			`Something unexpected went wrong: ${messageOf(error)}`,
			'Run it again with --debug, and report what that prints.',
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
				new Failure(`The output cannot be written (${messageOf(error)}).`, 'Check where it is sent.'),
			);
		});
	}
	const code = await runCommand(process.argv.slice(2));
	process.exitCode ||= code;
}

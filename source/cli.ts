import {readArguments} from './commands/arguments.ts';
import {commands, findCommand} from './commands/index.ts';
import {output} from './commands/output.ts';
import {codeOf, Failure, messageOf} from './model/errors.ts';

declare const PACKAGE_VERSION: string;

async function main(argv: string[]): Promise<number> {
	const {name, rest} = findCommand(argv);
	if (argv.includes('--version')) {
		output.result(`${PACKAGE_VERSION}\n`);
		return 0;
	}
	const command = await commands[name ?? 'explore'].load();
	if (rest.includes('--help') || rest.includes('-h')) {
		const {commandHelp, generalHelp} = await import('./commands/help.ts');
		output.result(name ? commandHelp(name, command) : generalHelp());
		return 0;
	}
	return (await command.run(readArguments(name ?? 'explore', command, rest))) ?? 0;
}

/** By its shape, because the explorer is bundled apart and has its own copy of the class. */
function isFailure(error: unknown): error is Failure {
	return error instanceof Error && 'exitCode' in error && 'nextStep' in error;
}

function fail(error: unknown): number {
	if (isFailure(error)) output.error(error.message, error.nextStep);
	else
		output.error(
			`Something unexpected went wrong: ${messageOf(error)}`,
			'Run it again with --debug, and report what that prints.',
		);
	if (process.argv.includes('--debug') && error instanceof Error) process.stderr.write(`${error.stack}\n`);
	return isFailure(error) ? error.exitCode : 1;
}

// `report | head` has got what it wanted. An import goes on without its listener.
for (const stream of [process.stdout, process.stderr]) {
	stream.on('error', error => {
		if (codeOf(error) === 'EPIPE' || stream === process.stderr) return;
		process.exitCode = fail(
			new Failure(`The output cannot be written (${messageOf(error)}).`, 'Check where it is sent.'),
		);
	});
}

main(process.argv.slice(2))
	.catch(fail)
	.then(code => {
		process.exitCode ||= code;
	});

import type {Wording} from '../language/messages.ts';
import {say, t} from '../language/messages.ts';
import {detectTheme, type Theme} from '../render/theme.ts';

let settings = {isAscii: false, isDebug: false};

export function themeOf(stream: NodeJS.WriteStream): Theme {
	return detectTheme({env: process.env, isTerminal: stream.isTTY === true, ascii: settings.isAscii});
}

function tell(mark: string, style: 'error' | 'warning' | 'dim', message: Wording, nextStep?: Wording): void {
	const theme = themeOf(process.stderr);
	const first = `${theme[style](theme.text(mark))} ${theme.text(say(message))}`;
	process.stderr.write(nextStep ? `${first}\n  ${theme.text(say(nextStep))}\n` : `${first}\n`);
}

export const waitingFor = (database: string): string =>
	t('Waiting for another run on {database} to finish.', {database});

/** Results go to stdout and everything else to stderr, where text from files is made safe for a terminal. */
export const output = {
	configure(given: typeof settings): void {
		settings = given;
	},
	result: (text: string): void => void process.stdout.write(text),
	error: (message: Wording, nextStep?: Wording): void => tell('✖', 'error', message, nextStep),
	warning: (message: Wording, nextStep?: Wording): void => tell('!', 'warning', message, nextStep),
	note: (message: Wording): void => tell('·', 'dim', message),
	/** Where an error came from, under --debug. */
	trace(error: unknown): void {
		if (settings.isDebug && error instanceof Error) process.stderr.write(`${error.stack}\n`);
	},
};

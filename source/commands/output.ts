import {detectTheme, type Theme} from '../render/theme.ts';

let settings = {isAscii: false, isDebug: false};

export function themeOf(stream: NodeJS.WriteStream): Theme {
	return detectTheme({env: process.env, isTerminal: stream.isTTY === true, ascii: settings.isAscii});
}

function say(mark: string, style: 'error' | 'warning' | 'dim', message: string, nextStep?: string): void {
	const theme = themeOf(process.stderr);
	const first = `${theme[style](theme.text(mark))} ${theme.text(message)}`;
	process.stderr.write(nextStep ? `${first}\n  ${theme.text(nextStep)}\n` : `${first}\n`);
}

/** Results go to stdout and everything else to stderr, where text from files is made safe for a terminal. */
export const output = {
	configure(given: typeof settings): void {
		settings = given;
	},
	result: (text: string): void => void process.stdout.write(text),
	error: (message: string, nextStep?: string): void => say('✖', 'error', message, nextStep),
	warning: (message: string, nextStep?: string): void => say('!', 'warning', message, nextStep),
	note: (message: string): void => say('·', 'dim', message),
	/** Where an error came from, under --debug. */
	trace(error: unknown): void {
		if (settings.isDebug && error instanceof Error) process.stderr.write(`${error.stack}\n`);
	},
};

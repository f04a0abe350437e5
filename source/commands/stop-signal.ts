import {closeSync} from 'node:fs';
import {isatty} from 'node:tty';
import {t} from '../language/messages.ts';
import {isErrand} from './ask.ts';
import {output} from './output.ts';

/** The exit code of a command that was stopped before it finished, as shells report Ctrl-C. */
export const interruptedCode = 130;

/**
 * nohup has SIGHUP ignored, but Node undoes that before any of our code runs. What is left to see is that nohup
 * takes the terminal away. On macOS it leaves stdin there, but the shell has put nohup's path in `_`.
 */
function belongsToTerminal(onTerminal: number[]): boolean {
	const isUnderNohup = /(^|\/)nohup$/.test(process.env._ ?? '');
	return onTerminal.some(descriptor => descriptor !== 0 || !isUnderNohup);
}

/**
 * Aborts on Ctrl-C, SIGTERM or the end of the command's terminal or explorer, for a clean stop. A second Ctrl-C or SIGTERM
 * ends the process at once.
 */
export function stopSignal(): AbortSignal {
	const controller = new AbortController();
	for (const name of ['SIGINT', 'SIGTERM']) {
		process.on(name, () => (controller.signal.aborted ? process.exit(interruptedCode) : controller.abort()));
	}
	if (isErrand()) {
		process.on('disconnect', () => controller.abort());
		process.channel?.unref();
	}
	const onTerminal = [0, 1, 2].filter(isatty);
	const lost = (): number[] => onTerminal.filter(descriptor => !isatty(descriptor));
	process.on('SIGHUP', () => {
		// Nobody is left to read it, and a failed write would become the exit code.
		if (lost().includes(1)) process.stdout.cork();
		// Never an exit at once: one closing terminal can send two, the shell's and the system's.
		if (belongsToTerminal(onTerminal)) controller.abort();
	});
	// As it exits, Node restores the terminal's settings, and dumps core if the terminal is gone but still open.
	if (onTerminal.length > 0) process.on('exit', () => lost().map(descriptor => closeSync(descriptor)));
	return controller.signal;
}

/** Does a command's work and returns its exit code. If a stop cuts it short, `whenStopped` says what is left. */
export async function untilStopped(
	whenStopped: string,
	work: (signal: AbortSignal) => Promise<number>,
): Promise<number> {
	const signal = stopSignal();
	try {
		return await work(signal);
	} catch (error) {
		if (!signal.aborted) throw error;
		output.warning(`${t('Stopped.')} ${whenStopped}`);
		return interruptedCode;
	}
}

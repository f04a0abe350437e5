/** The exit code of a command that was stopped before it finished, as shells report Ctrl-C. */
export const interruptedCode = 130;

/** Aborts on the first Ctrl-C, SIGTERM or SIGHUP, for a clean stop. A second one ends the process at once. */
export function stopSignal(): AbortSignal {
	const controller = new AbortController();
	for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
		process.on(name, () => (controller.signal.aborted ? process.exit(interruptedCode) : controller.abort()));
	}
	return controller.signal;
}

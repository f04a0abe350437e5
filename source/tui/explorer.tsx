import {EventEmitter} from 'node:events';
import {Box, type Instance, render, Text, useStdin} from 'ink';
import {type ReactElement, useLayoutEffect, useMemo} from 'react';
import type {Frame} from './draw/frame.ts';
import type {Point} from './layout.ts';
import type {Session} from './session.ts';
import {type Input, KeyDecoder} from './terminal/key-decoder.ts';

/**
 * The stream that Ink writes to. Ink takes every styled cell apart and puts it together again, which costs
 * several times what making the frame does. So each finished row passes through Ink as a short ticket, and
 * is swapped back here, where only the rows that changed are written.
 */
export class Painter extends EventEmitter {
	/** Room for a ticket. */
	readonly columns = 8;
	#rows: string[] = [];
	#painted: string[] = [];
	#caret: Point | undefined;

	constructor(readonly output: (text: string) => void) {
		super();
	}

	/** `caret` is where the real cursor shows, which is where an input method composes. */
	ticketsFor(rows: string[], caret: Point | undefined): string[] {
		this.#rows = rows;
		this.#caret = caret;
		return rows.map((_, index) => String(index));
	}

	/** The terminal no longer shows what was painted. */
	forget(): void {
		this.#painted = [];
	}

	write(tickets: string, done?: () => void): boolean {
		if (tickets !== '') this.#paint(tickets.split('\n').map(ticket => this.#rows[Number(ticket)]));
		done?.();
		return true;
	}

	#paint(rows: string[]): void {
		const changes = rows.map((row, y) => (row === this.#painted[y] ? '' : `\x1b[${y + 1}H\x1b[2K${row}`));
		const caret = this.#caret ? `\x1b[${this.#caret.y + 1};${this.#caret.x + 1}H\x1b[?25h` : '';
		this.#painted = rows;
		// Mode 2026 has the terminal show the frame all at once.
		this.output(`\x1b[?2026h\x1b[?25l${changes.join('')}${caret}\x1b[?2026l`);
	}
}

/** Ink's own `useInput` merges fast keys, and knows neither the mouse nor pasting. */
function useInputs(onInputs: (inputs: Input[]) => void): void {
	const {stdin} = useStdin();
	const decoder = useMemo(() => new KeyDecoder(), []);
	useLayoutEffect(() => {
		let timer: NodeJS.Timeout | undefined;
		const onData = (chunk: string): void => {
			clearTimeout(timer);
			onInputs(decoder.feed(chunk));
			if (decoder.patience) timer = setTimeout(() => onInputs(decoder.flush()), decoder.patience);
		};
		stdin.setEncoding('utf8');
		stdin.on('data', onData);
		return () => {
			clearTimeout(timer);
			stdin.off('data', onData);
		};
	}, [stdin, decoder, onInputs]);
}

interface Props {
	frame: Frame;
	onInputs(inputs: Input[]): void;
	painter: Painter;
}

function Explorer({frame: {rows, caret}, onInputs, painter}: Props): ReactElement {
	useInputs(onInputs);
	return (
		<Box flexDirection="column">
			<Text>{painter.ticketsFor(rows, caret).join('\n')}</Text>
		</Box>
	);
}

/** Paints each of the session's frames, and gives it what is typed. */
export function mountExplorer(session: Session, painter: Painter, stdin: NodeJS.ReadStream): Instance {
	const onInputs = (inputs: Input[]): void => session.handle(inputs);
	const view = (): ReactElement => <Explorer frame={session.frame} onInputs={onInputs} painter={painter} />;
	// In debug mode Ink writes each frame at once and whole, even where CI is set, and leaves the cursor alone.
	const ink = render(view(), {
		stdin,
		stdout: painter as unknown as NodeJS.WriteStream,
		debug: true,
		patchConsole: false,
		exitOnCtrlC: false,
		isScreenReaderEnabled: false,
	});
	session.on('frame', () => ink.rerender(view()));
	return ink;
}

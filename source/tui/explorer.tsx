import {Box, type Instance, render, Text, useStdin} from 'ink';
import {type ReactElement, useLayoutEffect, useMemo} from 'react';
import type {Frame} from './draw/frame.ts';
import type {Session} from './session.ts';
import {type Input, KeyDecoder} from './terminal/key-decoder.ts';
import type {Painter} from './terminal/painter.ts';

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

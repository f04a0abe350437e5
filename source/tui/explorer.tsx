import {Box, Text, useStdin} from 'ink';
import {type ReactElement, useLayoutEffect, useMemo} from 'react';
import type {Frame} from './draw/frame.ts';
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
	/** Without one, the rows themselves go through Ink. */
	painter?: Painter;
}

export function Explorer({frame: {rows, caret}, onInputs, painter}: Props): ReactElement {
	useInputs(onInputs);
	return (
		<Box flexDirection="column">
			<Text>{(painter?.ticketsFor(rows, caret) ?? rows).join('\n')}</Text>
		</Box>
	);
}

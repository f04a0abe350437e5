import {Box, renderToString, Text} from 'ink';
import type {ReactElement} from 'react';
import {remembered} from '../../model/remembered.ts';
import type {Theme} from '../../render/theme.ts';
import {keyTable, labelOf} from '../key-table.ts';
import {PlainTable} from './plain-table.tsx';

const labelWidth = 13;

function Help({theme, isWide}: {theme: Theme; isWide: boolean}): ReactElement {
	const groups = Object.entries(keyTable).map(([group, bindings]) => {
		const rows = bindings.map(binding => ({[group]: labelOf(binding).padEnd(labelWidth), ' ': binding.does}));
		return (
			<Box key={group} marginBottom={1}>
				<PlainTable rows={rows} heading={theme.bold} firstColumn={theme.accent} />
			</Box>
		);
	});
	return (
		<Box flexDirection="column">
			<Box flexDirection={isWide ? 'row' : 'column'}>
				<Box flexDirection="column">{groups.slice(0, 2)}</Box>
				<Box flexDirection="column">{groups.slice(2)}</Box>
			</Box>
			<Text>{theme.dim(' Click a tab, filter or row; click again to drill down. The wheel moves.')}</Text>
		</Box>
	);
}

const drawn = remembered((theme: Theme) =>
	remembered((isWide: boolean) => renderToString(<Help theme={theme} isWide={isWide} />, {columns: isWide ? 116 : 76})),
);

export const helpLines = (theme: Theme, width: number): string[] => drawn(theme)(width >= 116).split('\n');

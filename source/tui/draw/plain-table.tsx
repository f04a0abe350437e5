import {Text} from 'ink';
import * as inkTable from 'ink-table';
import type {ReactElement, ReactNode} from 'react';
import type {Style} from '../../render/theme.ts';

// ink-table is CommonJS, and bundlers differ on how deep its default export lies.
const exported = inkTable.default as typeof inkTable.default & {default?: typeof inkTable.default};
const Table = exported.default ?? exported;

interface Props {
	rows: Array<Record<string, string>>;
	heading: Style;
	firstColumn: Style;
}

const NoRule = (): ReactElement => <Text />;

/** A table without rules. ink-table counts characters, not cells, so it is only for text that is never Korean. */
export function PlainTable({rows, heading, firstColumn}: Props): ReactElement {
	const header = ({children}: {children?: ReactNode}): ReactElement => <Text>{heading(String(children))}</Text>;
	const cell = ({children, column}: {children?: ReactNode; column: number}): ReactElement => (
		<Text>{column === 0 ? firstColumn(String(children)) : children}</Text>
	);
	return <Table data={rows} header={header} cell={cell} skeleton={NoRule} />;
}

import {Text} from 'ink';
import * as inkTable from 'ink-table';
import type {ReactElement, ReactNode} from 'react';
import {widthOf} from '../../render/text.ts';
import type {Style} from '../../render/theme.ts';

// ink-table is CommonJS, and bundlers differ on how deep its default export lies.
const exported = inkTable.default as typeof inkTable.default & {default?: typeof inkTable.default};
const Table = exported.default ?? exported;

interface Props {
	/** No two alike. */
	headings: string[];
	rows: string[][];
	heading: Style;
	firstColumn: Style;
}

const NoRule = (): ReactElement => <Text />;

// ink-table counts characters, not cells, so each wide one passes through it with a filler for its second cell.
const filler = '\0';
const filled = (text: string): string => text + filler.repeat(Math.max(0, widthOf(text) - text.length));
const unfilled = (text: ReactNode): string => String(text).replaceAll(filler, '');

/** A table without rules. */
export function PlainTable({headings, rows, heading, firstColumn}: Props): ReactElement {
	const columns = headings.map(filled);
	const data = rows.map(row => Object.fromEntries(row.map((text, at) => [columns[at], filled(text)])));
	const header = ({children}: {children?: ReactNode}): ReactElement => <Text>{heading(unfilled(children))}</Text>;
	const cell = ({children, column}: {children?: ReactNode; column: number}): ReactElement => (
		<Text>{column === 0 ? firstColumn(unfilled(children)) : unfilled(children)}</Text>
	);
	return <Table data={data} columns={columns} header={header} cell={cell} skeleton={NoRule} />;
}

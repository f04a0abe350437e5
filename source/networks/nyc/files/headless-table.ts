import type {Document} from '../../../input/document.ts';
import {type Table, widthOf} from '../../../input/table.ts';

/** A table with no header, known by the shape of its rows. Lines above them with no data in them are its title. */
export function findHeadless<Name extends string>(
	document: Document,
	isData: (cells: string[]) => boolean,
	layout: Pick<Table<Name>, 'columns' | 'width'>,
): Table<Name> | undefined {
	const {headRows} = document;
	const first = headRows.findIndex(({cells}) => isData(cells) && widthOf(cells) <= (layout.width ?? cells.length));
	if (first < 0) return undefined;
	// A damaged first row is still a row, to be rejected with its reason.
	const start = headRows.find(({cells}, index) => index === first || cells.some(cell => /^R\d{3}$/i.test(cell)));
	return {document, ...layout, headerLine: (start ?? headRows[first]).line - 1};
}

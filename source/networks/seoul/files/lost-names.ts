import type {Table} from '../../../input/table.ts';
import {Refusal} from '../../../model/errors.ts';

/** What is left of Korean that was saved in an encoding without it. One `?`, as in 4?19민주묘지, is not enough. */
export function isLost(name: string): boolean {
	return /\ufffd|占쏙옙|^\?+$/.test(name) || (name.includes('??') && !/[가-힣]/.test(name));
}

export function refuseLostNames({document, columns, headerLine}: Table<'station'>): void {
	const rows = document.headRows.filter(row => row.line > headerLine);
	const lost = rows.filter(row => isLost(row.cells[columns.station] ?? ''));
	if (lost.length * 2 <= rows.length) return;
	throw new Refusal(
		`the station names were already lost when it was saved (line ${lost[0].line} reads "${lost[0].cells[columns.station]}").`,
		'Download it again, or save it from Excel as "CSV UTF-8".',
	);
}

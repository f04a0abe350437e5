import {wholeTable} from '../store/public-tables-reader.ts';

/** "2019-05" */
const monthName = (month: string): string => `${month.slice(0, 4)}-${month.slice(4)}`;

/** "subway_passengers 2019-05", or a snapshot's name alone. */
export function partName(table: string, month: string): string {
	return month === wholeTable ? table : `${table} ${monthName(month)}`;
}

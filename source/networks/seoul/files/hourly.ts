import {dateReaderFor} from '../../../input/date-reader.ts';
import {numberStyleOf, readCount} from '../../../input/numbers.ts';
import {readRows} from '../../../input/read-rows.ts';
import type {Source} from '../../../input/source.ts';
import {findTable, type TableSpec} from '../../../input/table.ts';
import {FileTally, mostRiders, revisionColumns, type SharedColumn, stopColumns} from './file-tally.ts';
import {refuseLostNames} from './lost-names.ts';
import type {MonthCounts} from './month-tally.ts';

const hourWords = `midnight one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen
	sixteen seventeen eighteen nineteen twenty twenty_one twenty_two twenty_three`.split(/\s+/);
const directions = [
	{korean: '승차', portal: 'get_on_nope', older: 'ride_num'},
	{korean: '하차', portal: 'get_off_nope', older: 'alight_num'},
];

const padded = (hour: number): string => String(hour).padStart(2, '0');

/** The 48 counts in the order that they are stored, each with its name in the four layouts. */
const countColumns = hourWords.flatMap((word, hour) =>
	directions.map(({korean, portal, older}): [`count${string}`, string[]] => [
		`count ${hour} ${korean}`,
		[
			`${padded(hour)}시-${padded(hour + 1)}시 ${korean}인원`,
			`${padded(hour)}시-${padded((hour + 1) % 24)}시 ${korean}인원`,
			`hr_${hour}_${portal}`,
			`${word}_${older}`,
			`${padded(hour)}:00:00~${padded(hour)}:59:59 ${korean}`,
		],
	]),
);

const spec: TableSpec<SharedColumn | 'month' | `count${string}`> = {
	title: "Seoul's hourly ridership",
	required: {month: ['사용월', 'USE_MM', 'USE_MON', 'use_ym'], ...stopColumns, ...Object.fromEntries(countColumns)},
	optional: revisionColumns,
};

export const seoulHourly: Source<MonthCounts> = {
	kind: 'seoul-hourly',
	recognise(document) {
		const table = findTable(document, spec);
		if (!table) return undefined;
		refuseLostNames(table);
		return async function* (log, options) {
			const {columns} = table;
			const style = numberStyleOf(document);
			const dates = await dateReaderFor(table, ['month', 'registered'], options.dateOrder);
			const tally = new FileTally('hourly', table, dates);
			const counts = new Uint32Array(countColumns.length);
			yield* readRows(table, log, row => {
				const month = dates.month(row, columns.month, 'the month');
				for (let index = 0; index < counts.length; index++) {
					const column = countColumns[index];
					counts[index] = readCount(row, columns[column[0]], column[1][0], mostRiders, style);
				}
				tally.add(row, month, 0, counts);
			});
			yield* tally.finish(log);
		};
	},
};

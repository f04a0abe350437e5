// Without colours, many lines in one plot are a tangle. Here each has a row of small bars to itself.
import {t} from '../../language/messages.ts';
import {printable} from '../../model/wording.ts';
import {formatShort} from '../format-cell.ts';
import {extentOf, partOf} from '../geometry/extent.ts';
import {apartLabel, type LineData, undrawnLabel, unitCaption} from '../geometry/line-data.ts';
import {distinctlyCut} from '../short-names.ts';
import {flow, padEnd, padStart, widthOf} from '../text.ts';
import type {Theme} from '../theme.ts';
import {describeMeans, Resampler, xAxisLines} from './resample.ts';

const mostTogether = 5;
const leastColumns = 12;

interface SeriesRows {
	lines: string[];
	/** The series and slot at a cell. */
	at(x: number, y: number): {series: number; slot: number} | undefined;
}

/** Undefined where the lines can be told apart, or the rows have no room. */
export function seriesRows(
	data: LineData,
	unit: string | undefined,
	{width, height, theme}: {width: number; height: number; theme: Theme},
	cursor?: {series: number; slot: number},
): SeriesRows | undefined {
	const {series, axis} = data;
	if (theme.depth !== 'none' || series.length <= mostTogether || height < series.length + 3) return undefined;
	const names = distinctlyCut(
		series.map(({label}) => label),
		Math.floor(width / 4),
	);
	const margin = Math.max(...names.map(widthOf)) + 4;
	const rangeWidth =
		2 +
		2 *
			Math.max(
				...series.flatMap(({values, column}) =>
					Object.values(extentOf(values)).map(end => widthOf(formatShort(end, column)) + 1),
				),
			);
	if (width - margin - rangeWidth < leastColumns) return undefined;
	const resampler = new Resampler(axis, width - margin - rangeWidth);
	const key = [
		printable(unitCaption(unit ?? '')),
		t('each row on its own scale'),
		undrawnLabel(data),
		resampler.span > 1 ? describeMeans(axis.step, resampler.span) : '',
		apartLabel(data) && `○ ${apartLabel(data)}`,
		resampler.timeline.isCut ? `// ${t('long gap, cut short')}` : '',
	];
	const legend = flow(key.filter(Boolean), width).slice(0, height - series.length - 2);
	const pitch = height - legend.length - 2 >= 2 * series.length ? 2 : 1;
	const levels = theme.isAscii ? '_.-=*#' : '▁▂▃▄▅▆▇';
	const rows = series.flatMap(({joined, apart, column}, index) => {
		const {mean} = resampler.sample(joined);
		const extent = extentOf(mean);
		const bars = mean.map(value => levels[Math.round(partOf(value, extent) * (levels.length - 1))] ?? ' ');
		for (const slot of apart) bars[resampler.columnOf(slot)] = '○';
		const isCursor = cursor?.series === index;
		if (isCursor) bars[resampler.columnOf(cursor.slot)] = theme.isAscii ? '@' : '●';
		const ends = mean.every(Number.isNaN) ? [] : [extent.least, extent.most].map(end => formatShort(end, column));
		const row = `${padEnd(`${isCursor ? '▸' : ' '} ${names[index]}`, margin - 1)}│${bars.join('')}`;
		const range = ends.join('–');
		return [
			...(pitch > 1 ? [padStart('│', margin)] : []),
			(row + (widthOf(range) < rangeWidth ? padStart(range, rangeWidth) : '')).trimEnd(),
		];
	});
	return {
		lines: [...legend, ...rows, ...xAxisLines(resampler, margin, width, theme)],
		at(x, y) {
			const index = Math.floor((y - legend.length) / pitch);
			return index in series && x >= margin && x < width
				? {series: index, slot: resampler.slotAt(x - margin)}
				: undefined;
		},
	};
}

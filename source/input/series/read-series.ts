import {type Day, formatDay} from '../../model/calendar.ts';
import {Refusal} from '../../model/errors.ts';
import {counted} from '../../model/wording.ts';
import {parseDecimal} from '../numbers.ts';
import {dateColumnOf, namesDates} from './date-column.ts';
import {markAmong, type NumberColumn, numbersOf} from './number-column.ts';
import {type Line, splitLines} from './split-lines.ts';

export interface DailySeries {
	name: string;
	values: Map<Day, number>;
}

export interface SeriesFile {
	/** Ascending. */
	days: Day[];
	series: DailySeries[];
	/** What was left out. */
	notes: string[];
}

interface DatedLine extends Line {
	day: Day;
}

/** Numbers that measure nothing: the weather station's code, a time of day, a row number. */
const isLabel = /^(지점(번호|코드)?|station|stn|id|index|unnamed.*|)$|hhmi|시각/i;
/** The Korea Meteorological Administration leaves rain and snow empty on a day that had none. */
const isEmptyWhenNone = /강수|적설/;
const isMissing = /^(|-|na|n\/a|nan|null)$/i;

function onePerDay(lines: DatedLine[]): DatedLine[] {
	const byDay = new Map<Day, DatedLine>();
	for (const line of lines) {
		const earlier = byDay.get(line.day) ?? line;
		if (earlier.cells.join() !== line.cells.join()) {
			throw new Refusal(
				`lines ${earlier.number} and ${line.number} are both for ${formatDay(line.day)}, with different values.`,
				'Keep one row for each date: one weather station, and days rather than hours.',
			);
		}
		byDay.set(line.day, earlier);
	}
	return [...byDay.values()].sort((a, b) => a.day - b.day);
}

function readColumn(lines: DatedLine[], layout: NumberColumn): [DailySeries, Line[]] {
	const {name, column} = layout;
	const values = new Map<Day, number>();
	const unreadable: Line[] = [];
	const numbers = numbersOf(lines, layout);
	for (const [index, line] of lines.entries()) {
		const text = line.cells[column] ?? '';
		const value = text === '' && isEmptyWhenNone.test(name) ? 0 : numbers[index];
		if (Number.isFinite(value)) values.set(line.day, value);
		else if (!isMissing.test(text)) unreadable.push(line);
	}
	return [{name, values}, unreadable];
}

/** Among titles and rows of units, the header is the line with no number that names the dates, or else the last. */
function headerIndex(above: Line[], dateColumn: number): number {
	const isWords = ({cells}: Line): boolean => cells.length > 1 && cells.every(cell => Number.isNaN(parseDecimal(cell)));
	const named = above.findLastIndex(line => isWords(line) && namesDates(line.cells[dateColumn] ?? ''));
	return named < 0 ? above.findLastIndex(isWords) : named;
}

const leftOut = (what: string, lines: Line[]): string[] =>
	lines.length > 0 ? [`Left out: ${counted(lines.length, 'line')} ${what}, from line ${lines[0].number}.`] : [];

/** Reads any table with a date column and columns of numbers. */
export function readSeries(bytes: Buffer): SeriesFile {
	const {lines, delimiter} = splitLines(bytes);
	if (lines.length === 0) throw new Refusal('it is empty.', 'Give it one row a day: a date, then numbers.');
	const dates = dateColumnOf(lines);
	const start = dates.days.findIndex(day => day !== undefined);
	const headerAt = headerIndex(lines.slice(0, start), dates.column);
	const header = lines[headerAt]?.cells ?? lines[start].cells.map((_, column) => `column ${column + 1}`);
	const usable: DatedLine[] = [];
	const unusable: Line[] = [];
	for (const [index, line] of lines.entries()) {
		const day = dates.days[index];
		if (index <= headerAt || line.cells.join() === header.join()) continue;
		const fits =
			line.cells.length >= header.findLastIndex(Boolean) + 1 && !line.cells.slice(header.length).some(Boolean);
		if (day !== undefined && fits) usable.push({...line, day});
		else unusable.push(line);
	}
	const dated = onePerDay(usable);
	const notes = leftOut('with no date, or with too few or too many cells', unusable);
	const fileMark = markAmong(dated.flatMap(line => line.cells.toSpliced(dates.column, 1)));
	const series = header.flatMap((name, column) => {
		if (column === dates.column || isLabel.test(name)) return [];
		const [found, unreadable] = readColumn(dated, {name, column, delimiter, fileMark});
		if (found.values.size === 0) return [];
		// What remained of a column such as "0, 12 mm, 0" would mislead.
		if (unreadable.length > Math.max(1, found.values.size / 10)) {
			notes.push(
				`Left out: ${name}, where ${counted(unreadable.length, 'cell')} are not numbers, from line ${unreadable[0].number}.`,
			);
			return [];
		}
		notes.push(...leftOut(`where ${name} is not a number`, unreadable));
		return [found];
	});
	if (series.length > 0) return {days: dated.map(line => line.day), series, notes};
	throw new Refusal(
		['it has dates, but no column of numbers beside them.', ...notes].join(' '),
		'Add one, such as 1 or 0 for an event.',
	);
}

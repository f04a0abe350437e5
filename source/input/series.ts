import type {Wording} from '../language/messages.ts';
import {msg, sentences} from '../language/messages.ts';
import {type Day, formatDay} from '../model/calendar.ts';
import {Refusal} from '../model/errors.ts';
import {CsvScanner} from './csv-scanner.ts';
import {ordersThatFit, parseDate} from './dates.ts';
import {type Document, openDocument} from './document.ts';
import type {FoundFile} from './find-files.ts';
import {parseDecimal, parseWhole} from './numbers.ts';
import {cellsOf} from './row.ts';
import {unpack} from './unpack.ts';

export interface DailySeries {
	name: string;
	values: Map<Day, number>;
}

export interface SeriesFile {
	/** Ascending. */
	days: Day[];
	series: DailySeries[];
	/** What was left out. */
	notes: Wording[];
}

interface DatedLine extends Line {
	day: Day;
}

/** Numbers that measure nothing: the weather station's code, a time of day, a row number. */
const isLabel = /^(지점(번호|코드)?|station|stn|id|index|unnamed.*|)$|hhmi|시각/i;
/** The Korea Meteorological Administration leaves rain and snow empty on a day that had none. */
const isEmptyWhenNone = /강수|적설/;
const isMissing = /^(|-|na|n\/a|nan|null)$/i;

/** Centuries of daily rows are far smaller. */
const mostMegabytes = 16;

const namesDates = (heading: string): boolean => /date|\bday\b|datum|일시|일자|날짜/i.test(heading);
const isDate = (text: string): boolean => (parseDate(text, 'dmy') ?? parseDate(text, 'mdy')) !== undefined;

async function linesOf({delimiter, decoder, open}: Document): Promise<Line[]> {
	const lines: Line[] = [];
	const scanner = new CsvScanner(delimiter, decoder, row => {
		const cells = cellsOf(row);
		if (cells.some(Boolean)) lines.push({number: row.line, cells});
	});
	let size = 0;
	for await (const chunk of open()) {
		size += chunk.length;
		if (size > mostMegabytes * 1024 * 1024) {
			throw new Refusal(
				msg('it is over {most} MB, too large for one row a day.', {most: mostMegabytes}),
				msg('Keep one row for each date.'),
			);
		}
		scanner.write(chunk);
	}
	scanner.end();
	return lines;
}

/** Finds the dates by their values, and never guesses between day and month. A line with none has undefined. */
function datesOf(lines: Line[]): {column: number; days: Array<Day | undefined>} {
	const sample = lines.slice(0, 60);
	const merits = Array.from({length: Math.max(0, ...sample.map(line => line.cells.length))}, (_, column) => {
		const texts = sample.map(line => line.cells[column] ?? '');
		const dates = texts.filter(isDate);
		// Five digits may be Excel's date, but as easily a count or a code: only the column's name can tell.
		return texts.some(namesDates) ? dates.length * 2 : dates.filter(text => !/^\d{5}([.,]0+)?$/.test(text)).length;
	});
	const column = merits.indexOf(Math.max(1, ...merits));
	if (column < 0) {
		throw new Refusal(
			msg('it has no column of dates.'),
			msg('Give it one row a day: a date such as 2019-05-17, then numbers.'),
		);
	}
	const texts = lines.map(line => line.cells[column] ?? '');
	const [days, others = days] = ordersThatFit(texts).map(order => texts.map(text => parseDate(text, order)));
	if (days?.every((day, index) => day === others[index])) return {column, days};
	throw new Refusal(
		msg('its dates do not settle whether days or months come first.'),
		msg('Write them as 2019-05-17.'),
	);
}

function onePerDay(lines: DatedLine[]): DatedLine[] {
	const byDay = new Map<Day, DatedLine>();
	for (const line of lines) {
		const earlier = byDay.get(line.day) ?? line;
		if (earlier.cells.join() !== line.cells.join()) {
			throw new Refusal(
				msg('lines {first} and {second} are both for {day}, with different values.', {
					first: earlier.number,
					second: line.number,
					day: formatDay(line.day),
				}),
				msg('Keep one row for each date: one weather station, and days rather than hours.'),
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

const tallyOf = (lines: Line[]): {count: number; line: number} => ({count: lines.length, line: lines[0].number});

function seriesIn(lines: Line[], delimiter: string): SeriesFile {
	const dates = datesOf(lines);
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
	const notes =
		unusable.length === 0
			? []
			: [
					msg(
						'Left out: {count, plural, one {# line} other {# lines}} with no date, or with too few or too many cells, from line {line}.',
						tallyOf(unusable),
					),
				];
	const fileMark = markAmong(dated.flatMap(line => line.cells.toSpliced(dates.column, 1)));
	const series = header.flatMap((name, column) => {
		if (column === dates.column || isLabel.test(name)) return [];
		const [found, unreadable] = readColumn(dated, {name, column, delimiter, fileMark});
		if (found.values.size === 0) return [];
		// What remained of a column such as "0, 12 mm, 0" would mislead.
		if (unreadable.length > Math.max(1, found.values.size / 10)) {
			notes.push(
				msg('Left out: {name}, where {count, number} cells are not numbers, from line {line}.', {
					name,
					...tallyOf(unreadable),
				}),
			);
			return [];
		}
		if (unreadable.length > 0)
			notes.push(
				msg('Left out: {count, plural, one {# line} other {# lines}} where {name} is not a number, from line {line}.', {
					name,
					...tallyOf(unreadable),
				}),
			);
		return [found];
	});
	if (series.length > 0) return {days: dated.map(line => line.day), series, notes};
	throw new Refusal(
		sentences(msg('it has dates, but no column of numbers beside them.'), ...notes),
		msg('Add one, such as 1 or 0 for an event.'),
	);
}

/** Reads any table with a date column and columns of numbers. Of a workbook or a zip, the first that is one. */
export async function readSeries(found: FoundFile): Promise<SeriesFile> {
	let refusal: Refusal | undefined;
	for await (const file of unpack(found)) {
		try {
			const document = await openDocument(file);
			const read = seriesIn(await linesOf(document), document.delimiter);
			if (file.path !== found.path)
				read.notes.push(msg('Only {name} was read.', {name: file.path.slice(found.path.length + 1)}));
			return read;
		} catch (error) {
			if (!(error instanceof Refusal)) throw error;
			refusal ??= error;
		}
	}
	throw refusal ?? new Refusal(msg('it is empty.'), msg('Give it one row a day: a date, then numbers.'));
}

interface Line {
	number: number;
	cells: string[];
}

type DecimalMark = '.' | ',';

/** Either a thousand and more, or a fraction to three places. */
const isAmbiguous = (text: string): boolean => /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/.test(text);

/** The decimal mark that this number shows, if it shows one. */
function markOf(text: string): DecimalMark | undefined {
	if (isAmbiguous(text) || !/^[-+]?[\d.,]+$/.test(text)) return undefined;
	if (/^[-+]?[1-9]\d{0,2}(\.\d{3}){2,}$/.test(text)) return ',';
	if (/^[-+]?[1-9]\d{0,2}(,\d{3}){2,}$/.test(text)) return '.';
	return Number.isNaN(parseDecimal(text)) ? undefined : (/[.,](?=\d+$)/.exec(text)?.[0] as DecimalMark | undefined);
}

/** The one decimal mark that these cells agree on. */
function markAmong(texts: string[]): DecimalMark | undefined {
	const marks = new Set(texts.map(markOf).filter(Boolean));
	return marks.size === 1 ? [...marks][0] : undefined;
}

/** "3 mm" under "rain (mm)" is 3. Any other unit might be another scale, and stays unreadable. */
function withoutUnit(text: string, heading: string): string {
	const unit = /[([]([^()[\]]+)[)\]]$/.exec(heading.normalize('NFKC'))?.[1].toLowerCase();
	const plain = text.normalize('NFKC').toLowerCase();
	return unit && /\d/.test(plain) && plain.endsWith(unit) ? plain.slice(0, -unit.length).trim() : text;
}

interface NumberColumn {
	name: string;
	column: number;
	delimiter: string;
	/** What the file's numbers show, for a column whose own do not. */
	fileMark?: DecimalMark;
}

/** Each line's number in a column; NaN where it has none. */
function numbersOf(lines: Line[], {name, column, delimiter, fileMark}: NumberColumn): number[] {
	const texts = lines.map(line => withoutUnit(line.cells[column] ?? '', name));
	const shown = markAmong(texts) ?? fileMark;
	// Semicolons usually mean decimal commas, but programs also write them with decimal points.
	const unsettled = shown || delimiter !== ';' ? -1 : texts.findIndex(text => isAmbiguous(text) && text.includes('.'));
	if (unsettled >= 0) {
		throw new Refusal(
			msg(
				'line {line} has "{text}" for {name}, and the file does not settle whether its point marks thousands or a fraction.',
				{line: lines[unsettled].number, text: texts[unsettled], name},
			),
			msg('Save it without thousands separators, or with commas between its cells.'),
		);
	}
	const mark = shown ?? (delimiter === ';' ? ',' : '.');
	return texts.map(text =>
		isAmbiguous(text) && text.includes(mark) ? parseDecimal(text) : parseWhole(text, mark === ',' ? 'comma' : 'point'),
	);
}

// Figures that look like counts, and would give wrong totals.

import {parseDate, parseMonth} from '../../../input/dates.ts';
import {splitStamp} from '../../../input/times.ts';
import {msg, type Wording} from '../../../language/messages.ts';
import {countIn, isBoth, isDerived} from './counted.ts';
import {type Draft, nameOf, outOfReach} from './draft.ts';
import {has, readHeading} from './heading.ts';
import {type Column, shareOf} from './sheet.ts';

/** Whether every station's count only grows, by uneven steps, as a turnstile's counter does. */
function onlyGrows(draft: Draft, {index}: Column): boolean {
	const [time] = draft.having('time');
	if (!time || draft.hasHours) return false;
	const timeOf = (text: string): number =>
		(draft.hasDays ? parseDate(splitStamp(text)[0], draft.dateOrder) : parseMonth(text, draft.dateOrder)) ?? Number.NaN;
	const series = draft
		.rowsBy(draft.keyColumns.filter(column => column !== time))
		.filter(rows => rows.length >= (draft.hasDays ? 6 : 11))
		.slice(0, 50)
		.map(rows => rows.map(row => [timeOf(row[time.index]), countIn(draft, row[index])]).sort(([a], [b]) => a - b))
		.map(points => points.slice(1).map(([when, count], at) => (count - points[at][1]) / (when - points[at][0])));
	const growing = series.filter(slopes => slopes.every(slope => slope >= 0) && new Set(slopes).size > 3);
	return series.length > 0 && growing.length >= series.length * 0.9;
}

export function checkAreCounts(draft: Draft): void {
	const columns = draft.cells.map(([column]) => column);
	const odd = (text: string): boolean => /\d/.test(text) && !Number.isInteger(countIn(draft, text));
	const isFraction = (text: string): boolean => odd(text) && /^[\d.,]+ ?[%KM]?$/i.test(text);
	const fractional = columns.filter(column => shareOf(column, isFraction) > 0.2);
	// Some publishers share the riders of a junction out among its lines. Three decimals may be thousands.
	const fractions = columns.flatMap(({values}) => [...values.keys()].filter(isFraction));
	const areShared =
		fractions.length > 1 &&
		fractions.every(text => /^\d+[.,](\d\d?|\d{4,})$/.test(text)) &&
		columns.every(column => !isDerived(column) && shareOf(column, isFraction) <= 0.5) &&
		columns.some(column => shareOf(column, isFraction) >= 0.01);
	if (areShared) {
		draft.layout.rounds = true;
		draft.remarks.push(msg('Counts with fractions, such as "{text}", were rounded.', {text: fractions[0]}));
	} else if (fractional.length * 2 > columns.length) {
		throw outOfReach(
			msg('its figures, such as "{text}", are not whole riders: they may be averages, shares or thousands.', {
				text: [...fractional[0].values.keys()].find(odd) ?? '',
			}),
			msg('What is needed is counts of riders. If a point marks thousands, save it without.'),
		);
	}
	if (draft.told.some(({column}) => columns.includes(column))) return;
	const [[first, {station}]] = draft.cells;
	const title = readHeading(draft.sheet.title);
	const doubt = (text: Wording): void => {
		const value = draft.cells
			.map(
				([column, cell]) => `${cell.direction ?? draft.outerDirection.direction ?? 'boardings'}=${draft.refer(column)}`,
			)
			.join();
		draft.doubt(text, {
			flag: 'columns',
			prompt: msg('Are they counts all the same? If not, leave the file out.'),
			choices: [{value, label: msg('each figure is all the riders of its station and time')}],
		});
	};
	const column = nameOf(first);
	const dayKinds = [...draft.parts, ...draft.having('category')].find(
		part => !draft.hasDays && shareOf(part, text => has(readHeading(text), 'dayKind')) > 0.5,
	);
	// A column of units has one value, which speaks as a title does.
	const captions = [...draft.leftOut].flatMap(([{values}, reason]) => (reason === 'same' ? [...values.keys()] : []));
	const isCaptioned = [title, ...captions.map(readHeading).filter(({hasRest}) => !hasRest)].some(each =>
		has(each, 'average', 'scaled'),
	);
	const isOfDay = !draft.hasDays && has(first, 'day', 'dayKind');
	if ((!station && (isDerived(first) || isOfDay)) || isCaptioned)
		doubt(msg('{column} may hold averages, shares, thousands or running totals, and not counts.', {column}));
	else if (!station && columns.every(each => has(each, 'partial')))
		doubt(msg('{column} may be of a peak or of those on the train, and not of all who passed the station.', {column}));
	else if (dayKinds)
		doubt(
			msg('{kinds} has kinds of day, so its figures may be averages of a day, and not totals of the month.', {
				kinds: nameOf(dayKinds),
			}),
		);
	else if (areShared)
		doubt(msg('some of its figures, such as "{text}", have fractions, and would be rounded.', {text: fractions[0]}));
	else if (columns.slice(0, 3).every(each => onlyGrows(draft, each)))
		doubt(msg('{column} only ever grows, as the readings of a counter do.', {column}));
	else if (!station && isBoth(first) && !draft.roles.has('direction'))
		doubt(msg('{column} seems to be entries and exits added together, which would count each trip twice.', {column}));
}

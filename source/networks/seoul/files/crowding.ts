import {basename} from 'node:path';
import {groups, range} from 'd3-array';
import type {Document} from '../../../input/document.ts';
import {limits} from '../../../input/limits.ts';
import {parseDecimal} from '../../../input/numbers.ts';
import {readRows} from '../../../input/read-rows.ts';
import {BadRow, type ReadLog, type Row} from '../../../input/row.ts';
import {Doubt, type Source} from '../../../input/source.ts';
import {findTable, type Table, type TableSpec} from '../../../input/table.ts';
import {type Message, msg} from '../../../language/messages.ts';
import {latestToday, type Month, monthAt, yearOf, yearOfMonth} from '../../../model/calendar.ts';
import {Refusal} from '../../../model/errors.ts';
import {
	halfHours,
	hourOfHalf,
	type Platform,
	type SurveyDay,
	type SurveyRows,
	timeOfHalf,
} from '../../../model/trains.ts';
import {routeLine} from '../line-names.ts';
import {checkBelonging} from './belonging.ts';
import {checkRowCount, readSpelling} from './timings.ts';

type Column = 'day' | 'line' | 'station' | 'direction' | 'code' | `half${number}`;

const halves = range(halfHours);

/** `5시30분`, `05:30` and `5:30~ (%)`. Midnight is 24 in some years and 00 in others. */
function namesOfHalf(half: number): string[] {
	const [hour, minutes] = [hourOfHalf(half), timeOfHalf(half).slice(3)];
	const hours = [String(hour), String(hour).padStart(2, '0'), ...(hour < 4 ? [String(hour + 24)] : [])];
	return hours.flatMap(each => [`${each}시${minutes}분`, `${each}:${minutes}`, `${each}:${minutes}:00`]);
}

const spec: TableSpec<Column> = {
	title: msg("Seoul's survey of crowding"),
	required: {
		day: ['요일구분', '조사일자', '요일'],
		line: ['호선'],
		station: ['출발역', '역명'],
		direction: ['상하구분', '구분', '상하선구분', '방향'],
	},
	optional: {code: ['역번호'], ...Object.fromEntries(halves.map(half => [`half${half}`, namesOfHalf(half)]))},
};

const dayTypes = new Map<string, SurveyDay>([
	['평일', 'workday'],
	['토요일', 'saturday'],
	['일요일', 'sunday'],
	['공휴일', 'holiday'],
	['휴일', 'holiday'],
]);
const directions = /[상하내외]선/;

/** No file holds its date, but the publisher ends the name with it. */
export function surveyMonth({path}: Document, given: number | undefined, log: ReadLog, doubt: Message): Month {
	const dates = basename(path).matchAll(/(?<!\d)(20\d\d)(?:(?:[-_.]|년\s*)?(0[1-9]|1[0-2])(?:[-_.]?[0-3]\d)?)?(?!\d)/g);
	const named = [...dates]
		.map(([, year, month = 12]) => monthAt(Number(year), Number(month)))
		.filter(month => yearOfMonth(month) <= yearOf(latestToday()));
	const years = [...new Set(named.map(yearOfMonth))];
	if (years.length === 1) {
		if (given !== undefined && given !== years[0])
			log.note(
				msg('Its name says {year}, so --year was not used. If the name is wrong, remove the file and rename it.', {
					year: String(years[0]),
				}),
			);
		return Math.min(...named);
	}
	if (given !== undefined) return monthAt(given, 12);
	throw new Doubt(doubt, [{flag: 'year', prompt: msg('In which year was the survey made?'), example: 'YEAR'}]);
}

function readPercent(row: Row, column: number, half: number): number {
	const text = row.text(column);
	const percent = text === '' || text === '-' ? 0 : parseDecimal(text.replace(/\s*%$/, ''));
	if (percent >= 0 && percent <= limits.crowdingPercent) return percent;
	const values = {time: timeOfHalf(half), text, most: limits.crowdingPercent};
	throw new BadRow(msg('the crowding at {time}, "{text}", is not a percentage from 0 to {most}', values), text);
}

function readPlatform(row: Row, {columns}: Table<Column>): Platform {
	const [day, direction] = [row.text(columns.day), row.text(columns.direction)];
	const dayType = dayTypes.get(day);
	if (!dayType)
		throw new BadRow(msg('the kind of day "{day}" is not {kinds, list, or}', {day, kinds: [...dayTypes.keys()]}), day);
	if (direction.length !== 2 || !directions.test(direction))
		throw new BadRow(msg('the direction "{direction}" is not 상선, 하선, 내선 or 외선', {direction}), direction);
	return {
		...readSpelling(row, columns),
		dayType,
		direction,
		code: row
			.text(columns.code)
			.replace(/^0+|\.0$/g, '')
			.slice(0, 20),
		percents: halves.map(half => readPercent(row, columns[`half${half}`], half)),
	};
}

/** A column of figures that was passed over would look like a half hour without trains. */
function checkHeader({document, columns, headerLine}: Table<Column>): void {
	const header = document.headRows.find(row => row.line === headerLine)?.cells ?? [];
	const stray = header.find((cell, index) => /\d\s*[시:]/.test(cell) && !Object.values(columns).includes(index));
	if (stray === undefined) return;
	throw new Refusal(
		msg('its column "{stray}" is not one half hour of its own.', {stray}),
		msg('Name each column by the start of its half hour, as in 5시30분 or 05:30.'),
	);
}

/** A second platform may have its station's very name, and then gets its code too. */
function withOwnNames(platforms: Platform[]): Platform[] {
	const stations = groups(platforms, ({line, station}) => `${line} ${station}`);
	return stations.flatMap(([, own]) => {
		const first = Math.min(...own.map(({code}) => Number(code)));
		return own.map(each => (Number(each.code) > first ? {...each, station: `${each.station}(${each.code})`} : each));
	});
}

export const seoulCrowding: Source<SurveyRows> = {
	kind: 'seoul-crowding',
	recognise(document) {
		const cells = [
			...document.headRows.map(row => row.cells),
			...document.headRecords.map(({value}) => Object.values(value)),
		];
		const table = directions.test(cells.join()) ? findTable(document, spec) : undefined;
		if (!table) return undefined;
		return async function* (log, {year}) {
			const doubt = msg('it is a survey of crowding, and neither its rows nor its name tell of which year.');
			const month = surveyMonth(document, year, log, doubt);
			checkHeader(table);
			const platforms = new Map<string, Platform>();
			yield* readRows(table, log, row => {
				const platform = readPlatform(row, table);
				const key = JSON.stringify({...platform, percents: undefined});
				const first = platforms.get(key);
				// Without its code, a second platform that no train leaves would hide the one that they do.
				if (!first?.percents.some(Boolean)) platforms.set(key, platform);
				else if (platform.percents.some(Boolean) && String(first.percents) !== String(platform.percents))
					throw new BadRow(msg('an earlier row has other figures for this platform, direction and kind of day'));
				checkRowCount(platforms.size);
			});
			const all = withOwnNames([...platforms.values()]);
			checkBelonging(
				table,
				all.map(({line, station}) => ({line: routeLine(line), name: station})),
			);
			const isFractions = all.length > 20 && all.every(({percents}) => percents.every(percent => percent <= 3));
			if (isFractions)
				throw new Refusal(
					msg('it has no half hour over 3%, so its figures are missing or are not percentages.'),
					msg('Download it again.'),
				);
			if (all.length > 0) yield {month, rows: all};
		};
	},
};

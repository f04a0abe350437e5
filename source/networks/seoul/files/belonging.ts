import {basename} from 'node:path';
import type {CountColumn, CountRules} from '../../../input/count-table/layout.ts';
import {type Document, type HeadRow, UnknownFile} from '../../../input/document.ts';
import {BadRow, theLine, theStation} from '../../../input/row.ts';
import type {Table} from '../../../input/table.ts';
import type {Wording} from '../../../language/messages.ts';
import {msg, sentences} from '../../../language/messages.ts';
import {Refusal} from '../../../model/errors.ts';
import {withoutBrackets} from '../../../model/names.ts';
import {remembered} from '../../../model/remembered.ts';
import {findLine, findPlace, isForeign, locate, type Spelling} from './locate.ts';
import {namesElsewhere} from './rules.ts';

/** What is left of Korean that was saved in an encoding without it. One `?`, as in 4?19민주묘지, is not enough. */
export function isLost(name: string): boolean {
	return /\ufffd|占쏙옙|^\?+$/.test(name) || (name.includes('??') && !/[가-힣]/.test(name));
}

export function headOf({headRows, headRecords}: Document): string {
	return [...headRows.map(row => row.cells), ...headRecords.map(record => Object.keys(record.value))].join(' ');
}

/** Names that only the publisher, or this program's export, gives to columns. */
const ownHeaders =
	/[승하]차총승객수|GTON_TNOPE|_PASGR_NUM|_get_on_nope|_ride_num|사용월.*지하철역|pass_in|전철역코드|STATION_CD|역사_ID|(BLDN|STATN)_ID/i;
const busHeaders = /버스정류장|RTE_NM|BUS_ROUTE/i;

function hasOwnHeaders(document: Document): boolean {
	const head = headOf(document);
	return ownHeaders.test(head) && !busHeaders.test(head);
}

const strangers: Array<[RegExp, Wording]> = [
	[busHeaders, msg('counts of bus riders')],
	[/무임/, msg('counts of paid and free rides in another layout')],
	[/상선|내선/, msg('a survey of crowding in another layout')],
	[/승차|하차/, msg("another network's counts, or Seoul's in another layout")],
];

/** Says what a Korean transit file that no source reads seems to be. */
export function describeStranger(document: Document): Wording | undefined {
	const head = headOf(document);
	return strangers.find(([sign]) => sign.test(head))?.[1];
}

/** Whether most of the first rows name a station that only Seoul has. */
export function hasOwnStations({headRows, headRecords}: Document): boolean {
	const rows = [...headRows.map(row => row.cells), ...headRecords.map(({value}) => Object.values(value).map(String))];
	const isOwn = (cell: string): boolean => {
		const place = isForeign(cell) ? undefined : findPlace('', cell);
		return place !== undefined && !namesElsewhere.includes(place);
	};
	return rows.filter(cells => cells.some(isOwn)).length > rows.length * 0.6;
}

const sums =
	/[합총소누]\s*계|총합|합산|평균|전체|([선역]|단계)\s*계$|^기타$|\b((sub)?totals?|sum|average|avg|mean|all)\b/i;

/** How many of a name's parts are lines, or stations, by themselves. */
function isMerged({line, name}: Spelling): boolean {
	const lines = line.split(/[\s·.~()[\]-]+|(?<=선)(?=\d호선|[가-힣])/).filter(part => findLine(part));
	const places = withoutBrackets(name)
		.split(/[\s/,+&|;·.~-]+/)
		.filter(part => findPlace('', part));
	return (
		(!findLine(line) && (lines.length > 1 || /[/,+&|;]/.test(line))) ||
		(!findPlace('', name) && (places.length > 1 || /외\s*\d/.test(name)))
	);
}

function workOutWhy(stop: Spelling): Wording | undefined {
	const {line, name} = stop;
	// Brackets are passed over in finding a stop, but can hold a second line or the word for a total.
	if (!locate(stop).doubt && !line.includes('(') && !sums.test(name)) return undefined;
	if (sums.test(line) || sums.test(name) || (/(선|단계)$/.test(name) && findLine(name)))
		return msg('"{line} {name}" is a total or an average, not a stop', {line, name});
	return isMerged(stop)
		? msg('"{line} {name}" merges several stops, whose riders would count twice', {line, name})
		: undefined;
}

const reasonAt = remembered((_location: object, stop: Spelling) => workOutWhy(stop), new WeakMap());

/** Why these names are not those of one stop, if they are not. It remembers for as long as `locate` does. */
export const whyNoStop = (stop: Spelling): Wording | undefined => reasonAt(locate(stop), stop);

function checkStop(stop: Spelling): void {
	const {line, name} = stop;
	if (isLost(line) || isLost(name)) {
		const [label, text] = isLost(line) ? [theLine, line] : [theStation, name];
		throw new BadRow(msg('{label} "{text}" was lost when the file was saved', {label, text}));
	}
	const reason = whyNoStop(stop);
	if (reason) throw new BadRow(reason);
}

function areRailways(stops: Spelling[]): boolean {
	const lines = [...new Set(stops.map(stop => stop.line))].map(line => locate({line, name: ''}).line);
	return lines.filter(line => /(선|철도?|라인|단계|트램)$|^GTX/.test(line)).length * 2 >= lines.length;
}

/** Names in other languages cannot be checked here, and numbered lines are anyone's; a named line is Seoul's. */
function areSeouls(stops: Spelling[]): boolean {
	const telling = stops.filter(stop => !namesElsewhere.includes(locate(stop).name));
	const hasNamedLine = stops.some(({line}) => /^\D/.test(findLine(line)?.line ?? ''));
	const isSeouls = (stop: Spelling): boolean =>
		!locate(stop).doubt || (hasNamedLine && isForeign(stop.name) && findLine(stop.line) !== undefined);
	return telling.filter(isSeouls).length > telling.length * 0.6;
}

const firstRows = ({document, headerLine}: Table<'line' | 'station'>): HeadRow[] =>
	document.headRows.filter(row => row.line > headerLine);

const firstStops = (table: Table<'line' | 'station'>): Spelling[] =>
	firstRows(table).map(({cells}) => ({
		line: cells[table.columns.line] ?? '',
		name: cells[table.columns.station] ?? '',
	}));

/** Refuses a file whose stops are not Seoul's subway. Where no row could be read, its first rows must tell. */
export function checkBelonging(table: Table<'line' | 'station'>, read: Spelling[]): void {
	const {document} = table;
	const [rows, head] = [firstRows(table), firstStops(table)];
	const lost = head.filter(stop => isLost(stop.name));
	if (lost.length * 2 > head.length) {
		throw new Refusal(
			msg('the station names were already lost when it was saved (line {line} reads "{name}").', {
				line: rows[head.indexOf(lost[0])].line,
				name: lost[0].name,
			}),
			msg('Download it again, or save it from Excel as "CSV UTF-8".'),
		);
	}
	const stops = read.length > 0 ? read : head;
	if (hasOwnHeaders(document) ? areRailways(read) : areSeouls(stops)) return;
	const other = stops.find(stop => locate(stop).doubt) ?? stops.at(0);
	const isBus = busHeaders.test(headOf(document)) || /\d번/.test(other?.line ?? '');
	const example = other ? ` ("${other.line} ${other.name}")` : '';
	throw new UnknownFile(
		isBus
			? msg("it seems to be of buses, not of Seoul's subway{example}.", {example})
			: msg("it seems to be of another network, not of Seoul's subway{example}.", {example}),
		sentences(
			msg('To keep it as a network of your own, import it with --network and a new id.'),
			msg("If it is of Seoul's subway, give it the headers and the line names of the portal's file."),
		),
	);
}

export const rules: CountRules = {
	hasOwnHeaders,
	checkStop,
	checkFile(table, stops, log) {
		checkBelonging(table, stops);
		const announced = Number(/"list_total_count"\s*:\s*"?(\d+)/.exec(table.document.headText)?.[1]);
		if (announced > log.read) {
			log.note(
				msg(
					'This reply holds {read, number} of the {announced, number} rows that it announces. Import the other pages too.',
					{read: log.read, announced},
				),
			);
		}
	},
};

const someRiders =
	/권종|[승여]객\s*(유형|구분|종류)|(사용|이용)자\s*(유형|구분)|할인|정기권|[1일]회권|[유무]임|우대|노인|어르신|65세|어린이(?!대공원)|청소년|중고생|외국인|장애인|유공자|^일반$/;

/** Why a table of Seoul's hours by day cannot be taken as it stands, if it cannot. */
function objectionTo({document, columns, headerLine}: Table<CountColumn>): Refusal | undefined {
	const {path, headRows, headRecords} = document;
	const isSpare = (_: string, index: number): boolean => !Object.values(columns).includes(index);
	const remarks = [
		...headRows.flatMap(({line, cells}) => (line < headerLine ? cells : cells.filter(isSpare))),
		...Object.keys(headRecords[0]?.value ?? {}),
		// The files of one kind of rider have the very header of the file of all.
		basename(path).normalize(),
	];
	const kind = remarks.find(text => someRiders.test(text));
	if (kind !== undefined)
		return new Refusal(
			msg('it counts by ticket or by kind of rider ("{kind}"), so its hours cannot stand for all riders.', {kind}),
			msg('Import 역별 일별 시간대별 승하차인원 instead, or keep this file apart with --network NAME.'),
		);
	const header = headRows.find(row => row.line === headerLine)?.cells ?? [];
	const stray = header.filter(isSpare).find(cell => /\d\s*[시:~-]/.test(cell));
	return stray === undefined
		? undefined
		: new Refusal(
				msg('its column "{stray}" is not one hour of its own.', {stray}),
				msg('Name each column by its hour, as in 06시 이전, 06 ~ 07 or 24시 이후.'),
			);
}

/** Korea's other metros publish nearly the same header, so only the stations tell whose a file is. */
export const dayByHourRules: CountRules = {
	...rules,
	hasOwnHeaders: document =>
		/07(시|:00)?\s*[-~]\s*08(?![-\d]).* 승차( |$)/.test(headOf(document)) && hasOwnStations(document),
	claims(table) {
		const {document} = table;
		const stops = firstStops(table).filter(stop => stop.name !== '' && !whyNoStop(stop));
		if (!(document.format === 'json' ? hasOwnStations(document) : areSeouls(stops))) return false;
		const refusal = objectionTo(table);
		if (refusal) document.nearMisses.push({closeness: Number.POSITIVE_INFINITY, refusal});
		return !refusal;
	},
};

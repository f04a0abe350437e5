// Which column of a station list is what, from headers in eight languages.

import {parsePair} from '../../../input/positions.ts';
import type {ReadOptions, Role} from '../../../input/source.ts';
import {wordsOf} from '../../../model/names.ts';

/** Indexes into a row. Several lines, ids or names can be had; of the others, -1 is none. */
export interface Columns {
	/** The main one first. */
	names: number[];
	english: number;
	ids: number[];
	lines: number[];
	/** The same where one cell has both. */
	latitude: number;
	longitude: number;
	area: number;
	address: number;
	owner: number;
}

/** "stopLat" and "STOP_LAT" as "stop lat". */
export const headerKey = (header: string): string => wordsOf(header.replace(/(?<=[a-z])(?=[A-Z])/g, ' ')).join(' ');

/** Whole words of the languages that have spaces, or any part of the others. */
const saying = (words: string, parts: string): RegExp => new RegExp(`(^| )(${words})\\d*( |$)|${parts}`);

const says = {
	latitude: saying('lat|latitude|latitud|breite|breitengrad', '위도|纬度|緯度'),
	longitude: saying('lon|lng|long|longitude|longitud|la?e?nge|la?e?ngengrad', '경도|经度|經度|経度'),
	y: saying('y|ycoord|northing|hochwert', 'y ?(좌표|坐标|座標)|(좌표|坐标|座標) ?y'),
	x: saying('x|xcoord|easting|rechtswert', 'x ?(좌표|坐标|座標)|(좌표|坐标|座標) ?x'),
	station: saying(
		'stations?(name)?|estacion|estacao|gares?|bahnhof(sname)?',
		'^(지하철|전철)?역사?$|역사?명|역 ?이름|[站駅]',
	),
	stop: saying('stop(name)?|parada|arret|haltestellen?(name)?', '정류[장소]|정거장'),
	name: saying('name|nombre|nom|nome|libelle|bezeichnung|label|title', '명$|이름|명칭|名'),
	english: saying('en|eng|english|ingles|anglais|englisch|romaji', '영문|영어|英'),
	id: saying(
		'ids?|(station|stop|object)id|code|cd|no|nr|number|key|codigo|clave|cve|numero|nummer|uic',
		'번호|코드|아이디|[编編代][号號码碼]|番号|コード|id$',
	),
	line: saying('lines?|routes?|lineas?|rutas?|lignes?|linien?|linhas?', '호선|노선|선명|[线線]'),
	area: saying(
		'area|district|borough|ward|neighbou?rhood|alcaldia|delegacion|distrito|comuna|barrio|arrondissement|quartier|(stadt)?bezirk|stadtteil|bairro',
		'자치구|시군구|행정구|^구$|^지역$|[区區]$|[区區]域|市区町村',
	),
	address: /주소/,
	owner: saying(
		'operator|agency|company|network|system|operador|operadora|sistema|exploitant|reseau|betreiber|city|ciudad|ville|stadt|cidade|region',
		'운영기관|운영사|^도시명?$|^시도명?$|运营|營運|事業者|会社|城市',
	),
	/** Of something else than the station, or about it and no name of it. */
	aside: saying(
		'colou?r|couleur|farbe|cor|type|typ|tipo|direction|phone|tel|zone|count|order|sequence|url|date|is|of',
		'환승|전화|구분|일자|换乘|轉乘|乗換|種別|类型|地址|住所',
	),
};

/** Undefined unless the header and the rows below it show a position, and a name or an id. */
export function findColumns(
	header: string[],
	rows: string[][],
	{columns: typed = []}: ReadOptions,
): Columns | undefined {
	const keys = header.map(headerKey);
	// The same flag may be meant for the counts beside the list, whose columns are in other places.
	const isOwn = typed.some(([role]) => role === 'latitude') && !typed.some(([role]) => role === 'date');
	const told = (wanted: Role): number[] =>
		typed
			.filter(([role]) => role === wanted)
			.map(([, column]) => (/^\d+$/.test(column) && isOwn ? Number(column) - 1 : keys.indexOf(headerKey(column))))
			.filter(index => index >= 0 && index < header.length);
	const free = new Set(keys.keys());
	for (const [role] of typed) for (const index of told(role)) free.delete(index);
	const take = (role: Role | undefined, ...tests: Array<(key: string, index: number) => boolean>): number[] => {
		const own = role ? told(role) : [];
		if (own.length > 0) return own;
		const found =
			tests.map(test => [...free].filter(index => test(keys[index], index))).find(each => each.length > 0) ?? [];
		for (const index of found) free.delete(index);
		return found;
	};
	const is =
		(wanted: keyof typeof says, ...but: Array<keyof typeof says>) =>
		(key: string): boolean =>
			says[wanted].test(key) && !but.some(other => says[other].test(key));
	const hasPairs = (_: string, index: number): boolean =>
		rows.filter(row => parsePair(row[index] ?? '')).length > rows.length / 2;
	const hasNumbers = (index: number): boolean => rows.some(row => /^[-−+(]?\d/.test(row[index] ?? ''));
	const axis =
		(name: keyof typeof says) =>
		(key: string, index: number): boolean =>
			says[name].test(key) && hasNumbers(index) && !hasPairs(key, index);

	const [latitude = -1] = take('latitude', axis('latitude'), hasPairs, axis('y'));
	const [longitude = -1] = hasPairs('', latitude) ? [latitude] : take('longitude', axis('longitude'), axis('x'));
	const [address = -1] = take(undefined, is('address'));
	const [area = -1] = take('area', is('area', 'id', 'aside'));
	const [owner = -1] = take(undefined, is('owner', 'id', 'aside'));
	const lines = take('line', is('line', 'id', 'aside', 'english'), is('line', 'aside'));
	const ids = take('id', is('id', 'line', 'aside', 'area', 'owner'));
	const isName = (what: keyof typeof says) => is(what, 'line', 'id', 'aside', 'area', 'owner');
	// "Station name" comes before "Station descriptive name", and both before the name of a platform.
	const names = [
		told('station'),
		...(['station', 'name', 'stop'] as const).map(what =>
			take(undefined, isName(what)).sort((a, b) => keys[a].length - keys[b].length),
		),
	]
		.flat()
		.filter(index => rows.some(row => row[index]));
	const english = names.find(index => says.english.test(keys[index]) && !told('station').includes(index)) ?? -1;
	if (latitude < 0 || longitude < 0 || names.length + ids.length === 0) return undefined;
	return {
		names: [...names.filter(index => index !== english), ...names.filter(index => index === english)],
		english,
		ids,
		lines,
		latitude,
		longitude,
		area,
		address,
		owner,
	};
}

/** For a cell with both: "lon,lat", "经纬度". */
export const saysLongitudeFirst = (header: string): boolean =>
	/(lo?ng?|x ?y|[经經経]).*(lat|[纬緯])|(^| )x ?y( |$)/.test(headerKey(header));

// Korea's national station list (전국도시철도역사정보 표준데이터), for the districts of Seoul's stations.

import {UnknownFile} from '../../../input/document.ts';
import {districtsOf, readAddress} from '../../../input/korean-address.ts';
import {parseDecimal} from '../../../input/numbers.ts';
import {readRows} from '../../../input/read-rows.ts';
import {BadRow, emptyCell, theStation} from '../../../input/row.ts';
import type {Source} from '../../../input/source.ts';
import {findTable, type TableSpec} from '../../../input/table.ts';
import {msg} from '../../../language/messages.ts';
import type {Position} from '../../../model/filters.ts';
import {isLost} from './belonging.ts';
import {checkStationCount, intact, tidyEnglish} from './station-files.ts';

/** A station on one line, in or around Seoul. */
export interface DistrictRow {
	line: string;
	name: string;
	en: string | null;
	district: string | null;
	englishDistrict: string | null;
	latitude: number | null;
	longitude: number | null;
}

export type NationalRow = DistrictRow | {isElsewhere: true};

const spec: TableSpec<'station' | 'line' | 'address' | 'en' | keyof Position> = {
	title: msg("Korea's national station list"),
	required: {station: ['역사명'], line: ['노선명'], address: ['역사도로명주소']},
	optional: {en: ['영문역사명'], latitude: ['역위도'], longitude: ['역경도']},
};

/** Seoul's trains reach 신창 in the south and 춘천 in the east. The next metro, 대전's, is well outside. */
const isInReach = ({latitude, longitude}: Position): boolean =>
	latitude > 36.6 && latitude < 38.5 && longitude > 126 && longitude < 128;

/** Other cities have a 시청, a 교대 and a 중구 too. An address that names no city needs its position to tell. */
function isAroundSeoul(address: string, position: Position | undefined): boolean {
	const {city} = readAddress(address);
	if (city) return city === '서울' || city === '인천';
	return position !== undefined || /^(경기|강원|충남|충청남)/.test(address);
}

const englishEndings: Record<string, string> = {구: 'gu', 시: 'si', 군: 'gun'};

export const seoulDistricts: Source<NationalRow[]> = {
	kind: 'seoul-districts',
	recognise(document) {
		const table = findTable(document, spec);
		if (!table) return undefined;
		return async function* (log) {
			const own: Array<Pick<DistrictRow, 'line' | 'name' | 'en'> & {address: string; position?: Position}> = [];
			const others: NationalRow[] = [];
			yield* readRows(table, log, row => {
				const text = (column: keyof typeof table.columns): string => row.text(table.columns[column]);
				const [line, name, address] = [text('line'), text('station').replace(/\s+/g, ' '), text('address')];
				if (name === '') throw new BadRow(emptyCell(theStation), '');
				if (isLost(name)) throw new BadRow(msg('"{line} {name}" was lost when the file was saved', {line, name}));
				const given = {latitude: parseDecimal(text('latitude')), longitude: parseDecimal(text('longitude'))};
				const position = isInReach(given) ? given : undefined;
				const en = intact(tidyEnglish(text('en')));
				if (isAroundSeoul(address, position)) own.push({line, name, en, address, position});
				else others.push({isElsewhere: true});
				checkStationCount(log.read);
			});
			if (own.length === 0 && others.length > 0)
				throw new UnknownFile(
					msg('none of its stations is in or around Seoul.'),
					msg('Import it with the --network of its city.'),
				);
			if (others.length > 0)
				log.note(
					msg('{count, number} of its rows are of other cities. For one of those, import it again with --network.', {
						count: others.length,
					}),
				);
			const {romanize} = await import('es-hangul');
			const inEnglish = (district: string): string => {
				// It sounds an n between the words of a compound, which names lack: Anyang, Namyangju.
				const stem = romanize(district.slice(0, -1)).replace(/(n|m|ng)ny/g, '$1y');
				return `${stem[0].toUpperCase()}${stem.slice(1)}-${englishEndings[district.slice(-1)]}`;
			};
			const rows = districtsOf(own, '서울').map((district, index): DistrictRow => {
				const {line, name, en, position: {latitude = null, longitude = null} = {}} = own[index];
				const englishDistrict = district ? inEnglish(district) : null;
				return {line, name, en, district: district ?? null, englishDistrict, latitude, longitude};
			});
			yield [...rows, ...others];
		};
	},
};

import {parseDecimal} from '../../../input/numbers.ts';
import {BadRow} from '../../../input/row.ts';
import type {Source} from '../../../input/source.ts';
import {findTable, type TableSpec} from '../../../input/table.ts';
import type {Position} from '../../../model/filters.ts';
import {type StationColumn, type StationRow, stationReader} from './station-rows.ts';

export type StationPosition = StationRow & Position;

const spec: TableSpec<StationColumn | keyof Position> = {
	title: "Seoul's station coordinates",
	required: {
		station: ['역사명', 'BLDN_NM', 'STATN_NM'],
		line: ['호선', 'ROUTE'],
		latitude: ['위도', 'LAT', 'CRDNT_Y'],
		longitude: ['경도', 'LOT', 'CRDNT_X'],
	},
	optional: {code: ['역사_ID', 'BLDN_ID', 'STATN_ID']},
};

const korea = {latitude: [33, 39], longitude: [124, 132]};

function readDegrees(axis: keyof Position, text: string): number {
	const degrees = parseDecimal(text);
	const [least, most] = korea[axis];
	if (degrees >= least && degrees <= most) return degrees;
	if (text === '') throw new BadRow(`the ${axis} is empty`);
	throw new BadRow(`the ${axis} "${text}" is ${Number.isNaN(degrees) ? 'not a number' : 'outside Korea'}`);
}

export const seoulCoordinates: Source<StationPosition[]> = {
	kind: 'seoul-coordinates',
	recognise(document) {
		const table = findTable(document, spec);
		if (!table) return undefined;
		return stationReader(table, row => ({
			latitude: readDegrees('latitude', row.text(table.columns.latitude)),
			longitude: readDegrees('longitude', row.text(table.columns.longitude)),
		}));
	},
};

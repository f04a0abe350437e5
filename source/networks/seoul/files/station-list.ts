import type {Source} from '../../../input/source.ts';
import {findTable, type TableSpec} from '../../../input/table.ts';
import {type StationColumn, type StationRow, stationReader} from './station-rows.ts';

/** A station on one route, with its names in English, Chinese and Japanese. */
export interface ListedStation extends StationRow {
	/** The number on the signs. */
	externalCode: string | null;
	en: string | null;
	zh: string | null;
	ja: string | null;
}

const spec: TableSpec<StationColumn | 'externalCode' | 'en' | 'zh' | 'ja'> = {
	title: "Seoul's station list",
	required: {
		code: ['전철역코드', 'STATION_CD'],
		station: ['전철역명', 'STATION_NM', 'station_name'],
		line: ['호선', 'LINE_NUM', 'line_no'],
	},
	optional: {
		en: ['전철명명(영문)', '전철역명(영문)', 'STATION_NM_ENG', 'station_ename'],
		externalCode: ['외부코드', 'FR_CODE', 'station_cd_external'],
		zh: ['전철명명(중문)', '전철역명(중문)', 'STATION_NM_CHN', 'station_cname'],
		ja: ['전철명명(일문)', '전철역명(일문)', 'STATION_NM_JPN', 'station_jname'],
	},
};

/** The portal's encoding lacks many characters, which come as `?` or as a stray Hangul syllable. */
function intact(name: string): string | null {
	return name === '' || /[?\ufffd가-힣]/.test(name) ? null : name;
}

/** The list has three kinds of apostrophe, and `?` for a dot between two words. */
function tidyEnglish(name: string): string {
	return name.replace(/[`’]/g, "'").replaceAll(' ? ', ' ').replace(/\s+/g, ' ');
}

export const seoulStationList: Source<ListedStation[]> = {
	kind: 'seoul-stations',
	recognise(document) {
		const table = findTable(document, spec);
		if (!table) return undefined;
		const {columns} = table;
		return stationReader(table, row => ({
			externalCode: row.text(columns.externalCode) || null,
			en: intact(tidyEnglish(row.text(columns.en))),
			zh: intact(row.text(columns.zh)),
			ja: intact(row.text(columns.ja)),
		}));
	},
};

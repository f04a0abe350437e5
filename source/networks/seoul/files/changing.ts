// Seoul Metro's count of the people who change trains (환승역 환승인원).

import {basename} from 'node:path';
import {limits} from '../../../input/limits.ts';
import {numberStyleOf, readCount} from '../../../input/numbers.ts';
import {isTotalLabel, readRows} from '../../../input/read-rows.ts';
import {BadRow, theStation} from '../../../input/row.ts';
import type {Source} from '../../../input/source.ts';
import {findTable, type TableSpec} from '../../../input/table.ts';
import {msg} from '../../../language/messages.ts';
import type {Changing, SurveyRows} from '../../../model/trains.ts';
import {hasOwnStations, headOf} from './belonging.ts';
import {surveyMonth} from './crowding.ts';
import {findPlace} from './locate.ts';
import {checkRowCount, readName} from './timings.ts';

const headers = {workday: '평일', saturday: '토요일', sunday: '일요일'};

const spec: TableSpec<keyof Changing> = {
	title: msg("Seoul's people who change trains"),
	required: {
		station: ['역명', '환승역명', '환승역', '출발역'],
		workday: ['평일(일평균)', headers.workday],
		saturday: [headers.saturday],
		sunday: [headers.sunday],
	},
};

/** Rows name no line. Of the transfer stations only 총신대입구 needs one, to be known as 이수. */
const placeOf = (name: string): string | undefined => findPlace('4호선', name);

export const seoulChanging: Source<SurveyRows<Changing>> = {
	kind: 'seoul-transfers',
	recognise(document) {
		// Anyone's table of gate counts by kind of day has nearly this header.
		const says = /평일\s*\(일평균\)|환승|transfer/i.test(`${headOf(document)} ${basename(document.path).normalize()}`);
		const table = says && hasOwnStations(document) ? findTable(document, spec) : undefined;
		if (!table) return undefined;
		return async function* (log, {year}) {
			const doubt = msg('it counts people who change trains, and neither its rows nor its name tell of which year.');
			const month = surveyMonth(document, year, log, doubt);
			const style = numberStyleOf(document);
			const places = new Map<string, Changing>();
			yield* readRows(table, log, row => {
				const station = readName(row.text(table.columns.station), theStation);
				if (isTotalLabel(station)) throw new BadRow(msg('it is a total'));
				const [workday, saturday, sunday] = (['workday', 'saturday', 'sunday'] as const).map(day =>
					readCount(row, table.columns[day], headers[day], limits.riders, style),
				);
				const place = placeOf(station) ?? station;
				const first = places.get(place) ?? {station, workday, saturday, sunday};
				if (first.workday !== workday || first.saturday !== saturday || first.sunday !== sunday)
					throw new BadRow(msg('an earlier row has other counts for {station}', {station}));
				checkRowCount(places.set(place, first).size);
			});
			const rows = [...places.values()];
			const names = rows.map(row => row.station).filter(name => !placeOf(name));
			if (names.length > 0)
				log.note(msg('These are not among the known stations, and were kept: {names, list, 6}.', {names}));
			if (rows.length > 0) yield {month, rows};
		};
	},
};

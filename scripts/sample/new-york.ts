import {type Day, formatDay} from '../../source/model/calendar.ts';
import {dayFactor, hourShares, type Kind} from './patterns.ts';
import type {Random} from './random.ts';
import type {Cells} from './seoul.ts';

// Real stations at about their real places, with invented booths, kinds and thousands of entries a day.
const stations = `
TIMES SQ-42 ST|1237ACENQRSW|IRT|40.755|-73.987|mixed|52
GRD CNTRL-42 ST|4567S|IRT|40.752|-73.977|office|48
34 ST-HERALD SQ|BDFMNQRW|BMT|40.750|-73.988|mixed|36
14 ST-UNION SQ|456LNQRW|IRT|40.735|-73.990|night|29
FULTON ST|2345ACJZ|IRT|40.710|-74.008|office|24
59 ST COLUMBUS|1ABCD|IND|40.768|-73.982|leisure|21
86 ST|456|IRT|40.779|-73.956|home|14
125 ST|ABCD|IND|40.811|-73.952|mixed|9
23 ST|6|IRT|40.740|-73.987|office|8
23 ST|CE|IND|40.746|-73.998|mixed|4
161/YANKEE STAD|4BD|IRT|40.828|-73.926|leisure|6
FORDHAM RD|4|IRT|40.863|-73.901|home|3
FLUSHING-MAIN|7|IRT|40.760|-73.830|home|22
JKSN HT-ROOSVLT|7EFMR|IND|40.747|-73.891|home|19
JAMAICA CENTER|EJZ|IND|40.702|-73.801|home|9
BEDFORD AV|L|BMT|40.717|-73.957|night|10
ATL AV-BARCLAY|2345BDNQR|BMT|40.684|-73.978|mixed|15
CHURCH AV|BQ|BMT|40.651|-73.963|home|4
CONEY IS-STILLW|DFNQ|BMT|40.577|-73.981|leisure|2
BROAD CHANNEL|AS|IND|40.608|-73.816|home|0.2`
	.trim()
	.split('\n')
	.map((station, index) => {
		const [name, routes, division, latitude, longitude, kind, thousands] = station.split('|');
		const size = Number(thousands) * 1000;
		return {
			name,
			routes,
			division,
			latitude,
			longitude,
			kind: kind as Kind,
			size,
			unit: `R${901 + index}`,
			booth: `S${901 + index}`,
		};
	});

export function geocoded(): Cells[] {
	return stations.map(each => [
		each.unit,
		each.booth,
		each.name,
		each.routes,
		each.division,
		each.latitude,
		each.longitude,
	]);
}

/** Running counters read every four hours, with the odd reset and stray reading for the audit to find. */
export function turnstiles(firstDay: Day, days: number, random: Random): Cells[] {
	const rows: Cells[] = [
		['C/A', 'UNIT', 'SCP', 'STATION', 'LINENAME', 'DIVISION', 'DATE', 'TIME', 'DESC', 'ENTRIES', 'EXITS'],
	];
	for (const {booth, unit, name, routes, division, kind, size} of stations) {
		const count = Math.ceil(size / 13_000);
		const shares = [0, 1].map(way => hourShares(kind, way));
		for (let turnstile = 0; turnstile < count; turnstile++) {
			let counters = [0, 1].map(() => Math.round(100_000 + random.next() * 900_000));
			for (let reading = 0; reading <= days * 6; reading++) {
				const [day, hour] = [firstDay + Math.floor(reading / 6), (reading % 6) * 4];
				const [year, month, date] = formatDay(day).split('-');
				const shown = random.next() < 0.0004 ? [7, 7] : counters;
				const time = `${String(hour).padStart(2, '0')}:00:00`;
				rows.push([
					booth,
					unit,
					`00-00-0${turnstile}`,
					name,
					routes,
					division,
					`${month}/${date}/${year}`,
					time,
					'REGULAR',
					...shown,
				]);
				const riders = (size / count) * dayFactor('nyc', kind, day) * random.around(0.04);
				const isReset = random.next() < 0.0003;
				counters = counters.map((counter, way) => {
					const share = shares[way].slice(hour, hour + 4).reduce((sum, part) => sum + part);
					return (isReset ? 0 : counter) + Math.round(riders * share * (way === 0 ? 1 : 0.86));
				});
			}
		}
	}
	return rows;
}

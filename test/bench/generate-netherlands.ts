import {createWriteStream} from 'node:fs';
import {pipeline} from 'node:stream/promises';
import {createGzip} from 'node:zlib';
import {seeded} from '../../scripts/sample/random.ts';
import {archiveHeader} from '../netherlands/files.ts';

const types = [
	['Sprinter', 44],
	['Stoptrein', 22],
	['Intercity', 26],
	['Sneltrein', 3],
	['Intercity direct', 2],
	['Stopbus ipv trein', 3],
] as const;

/** "AAA", "AAB"… */
export const stationCodeOf = (index: number) =>
	[676, 26, 1].map(size => String.fromCharCode(65 + (Math.floor(index / size) % 26))).join('');

const timeAt = (day: number, minute: number) =>
	`${new Date(Date.UTC(2026, 0, day, 0, minute)).toISOString().slice(0, 19)}+01:00`;

/** January 2026 in the archive's 20 columns, a day at a time: services that run on past midnight, late or cancelled. */
function* archiveText(rows: number): Generator<string> {
	const random = seeded(7);
	const below = (limit: number) => Math.floor(random.next() * limit);
	const routes = Array.from({length: 160}, () => {
		// Low numbers are the hubs that many routes share.
		const stops = Array.from({length: 4 + below(12)}, () => Math.floor(560 * random.next() ** 1.7));
		return {type: random.pick(types), stops: [...new Set([...stops, 560 + below(4)])]};
	});
	yield `${archiveHeader}\n`;
	let [written, service] = [0, 17_000_000];
	for (let day = 1; day <= 31; day++) {
		const [first, last] = [written, Math.round((rows * day) / 31)];
		const times = Array.from({length: 1700}, (_, minute) => timeAt(day, minute));
		const lines: string[] = [];
		const taken = new Set<string>();
		for (let train = 1000; written < last; train++, service++) {
			const {type, stops} = routes[below(routes.length)];
			let minute = 300 + Math.floor(((written - first) / (last - first)) * 1170);
			const isCancelled = random.next() < 0.03;
			let delay = random.next() < 0.75 ? 0 : Math.floor(-Math.log(1 - random.next()) * (below(20) ? 2.5 : 20));
			const shared = `${service},${times[0].slice(0, 10)},${type},NS,${train},${isCancelled},${isCancelled},0`;
			for (const [index, stop] of stops.slice(0, last - written).entries()) {
				const call = (at: number) => `${times[at]},${delay},${isCancelled}`;
				const arrival = index === 0 ? ',,' : call(minute - (stop % 2));
				const departure = index === stops.length - 1 ? ',,' : call(minute);
				let track = `${1 + (stop % 12)}${train % 3 ? '' : 'a'}`;
				// Two trains at one platform and time would be one departure.
				while (taken.has(`${stop} ${minute} ${track}`)) track += 'b';
				taken.add(`${stop} ${minute} ${track}`);
				const station = `${stationCodeOf(stop)},Station ${stationCodeOf(stop)}`;
				lines.push(`${shared},${150_000_000 + written++},${station},${arrival},${departure},false,${track},${track}`);
				minute += 3 + (stop % 9);
				if (below(6) === 0) delay = Math.max(0, delay + below(4) - 2);
			}
		}
		yield `${lines.join('\n')}\n`;
	}
}

export function writeArchiveMonth(path: string, rows: number): Promise<void> {
	return pipeline(archiveText(rows), createGzip(), createWriteStream(path));
}

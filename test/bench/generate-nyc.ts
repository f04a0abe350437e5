// Weekly turnstile files of any number, with the real files' size and faults: 4,700 turnstiles at 470 stops.
import {writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {gzipSync} from 'node:zlib';
import {dayAt, formatDay} from '../../source/model/calendar.ts';

const firstSaturday = dayAt(2015, 2, 28) as number;
const header = 'C/A,UNIT,SCP,STATION,LINENAME,DIVISION,DATE,TIME,DESC,ENTRIES,EXITS                    \r\n';
const lineNames = ['1', '23', '456', '7', 'ACE', 'BDFM', 'G', 'JZ', 'L', 'NQRW', '456LNQRW'];
/** Of each four hours of the day. */
const busyness = [0.2, 0.6, 1.5, 1.1, 1.8, 0.8];

const pad = (value: number, length = 2) => String(value).padStart(length, '0');

/** Makes one week after another; the counters run on from each into the next. */
export class TurnstileWeeks {
	/** The entries that truly happened between the first reading and the last. */
	entries = 0;
	rows = 0;
	#week = 0;
	#seed = 1;
	readonly #turnstiles = Array.from({length: 4700}, (_, index) => {
		const stop = Math.floor(index / 10);
		const booth = `A${pad(Math.floor(index / 6), 3)}`;
		return {
			cells: `${booth},R${pad(stop, 3)},00-00-${pad(index % 10)},STATION ${stop},${lineNames[stop % lineNames.length]},IRT`,
			// Most are read on the hour; one in twenty, like PATH's, at a second of its own.
			offset: index % 20 === 19 ? Math.floor(this.#random() * 14_000) : (stop % 4) * 3600,
			riders: 20 + 500 * this.#random() ** 2,
			direction: index % 100 === 0 ? -1 : 1,
			entries: 50_000_000 + Math.floor(this.#random() ** 8 * 2.2e9),
			exits: 50_000_000 + Math.floor(this.#random() ** 8 * 2.2e9),
		};
	});

	/** Writes the next week into a folder, gzipped, and returns its path. */
	write(folder: string): string {
		const saturday = firstSaturday + 7 * this.#week;
		const dates = Array.from({length: 7}, (_, day) =>
			formatDay(saturday + day).replace(/(\d+)-(\d+)-(\d+)/, '$2/$3/$1'),
		);
		const parts = [header];
		for (const turnstile of this.#turnstiles) {
			const fault = this.#random();
			let text = '';
			for (let slot = 0; slot < 42; slot++) {
				const riders = Math.floor(turnstile.riders * busyness[slot % 6] * (0.5 + this.#random()));
				if (slot === 20 && fault < 0.002 && turnstile.direction > 0 && turnstile.entries > 20_000)
					turnstile.entries = 0;
				turnstile.entries += turnstile.direction * riders;
				turnstile.exits += turnstile.direction * Math.floor(riders * 0.8);
				if (this.#week > 0 || slot > 0) this.entries += riders;
				const second = (slot % 6) * 14_400 + turnstile.offset;
				const time = `${pad(Math.floor(second / 3600))}:${pad(Math.floor(second / 60) % 60)}:${pad(second % 60)}`;
				const row = (description: string, entries: number) => {
					this.rows++;
					return `${turnstile.cells},${dates[Math.floor(slot / 6)]},${time},${description},${pad(entries, 10)},${pad(turnstile.exits, 10)}\r\n`;
				};
				const isStray = slot === 30 && fault > 0.998 && turnstile.entries > 50_000;
				text += row('REGULAR', isStray ? 7 : turnstile.entries);
				if (slot % 6 === 3 && fault > 0.5 && fault < 0.58) text += row('RECOVR AUD', turnstile.entries);
			}
			parts.push(text);
		}
		this.#week++;
		const path = join(
			folder,
			`turnstile_${formatDay(saturday + 7)
				.replaceAll('-', '')
				.slice(2)}.txt.gz`,
		);
		writeFileSync(path, gzipSync(parts.join(''), {level: 1}));
		return path;
	}

	#random(): number {
		this.#seed = (Math.imul(this.#seed, 1_664_525) + 1_013_904_223) >>> 0;
		return this.#seed / 2 ** 32;
	}
}

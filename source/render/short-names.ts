import {rollup} from 'd3-array';
import {widthOf} from './text.ts';

type Measure = (text: string) => number;

/** The start of a name, an ellipsis, and as much of its end as `tail`. */
function shortened(name: string, tail: string, room: number, measure: Measure): string {
	let head = '';
	for (const letter of name) {
		if (measure(`${head}${letter}…${tail}`) > room) break;
		head += letter;
	}
	return `${head.trimEnd()}…${tail}`;
}

/** Names that fit a width. Those that would then read alike lose their middles instead of their ends: "Eul…3-ga". */
export function distinctlyCut(names: readonly string[], room: number, measure: Measure = widthOf): string[] {
	const isLong = (name: string): boolean => measure(name) > room + 0.01;
	const cut = names.map(name => (isLong(name) ? shortened(name, '', room, measure) : name));
	const alike = rollup(
		names.keys(),
		own => [...new Set(own.map(index => names[index]))],
		index => cut[index],
	);
	return names.map((name, index) => {
		const twins = alike.get(cut[index]) ?? [];
		if (twins.length < 2) return cut[index];
		const letters = [...name];
		const parting = letters.findIndex((letter, at) => twins.some(twin => [...twin][at] !== letter));
		// What tells it apart starts at the word where the names part, if that fits.
		const word = letters.findLastIndex((letter, at) => at < parting && /[\s(-]/.test(letter)) + 1;
		const start = word > 0 && parting - word < 3 ? word : parting < 0 ? letters.length - 1 : parting;
		let tail = letters.slice(start).join('').trimStart();
		if (measure(tail) > room * 0.6) tail = shortened(tail, '', room * 0.6, measure);
		return shortened(name, tail, room, measure);
	});
}

import {XMLParser, XMLValidator} from 'fast-xml-parser';
import {expect} from 'vitest';

const parser = new XMLParser({
	preserveOrder: true,
	ignoreAttributes: false,
	attributeNamePrefix: '',
	parseTagValue: false,
	htmlEntities: true,
});

const emsOf = glyph =>
	/[가-힣…↑]/.test(glyph) ? 0.97 : /[%mMW]/.test(glyph) ? 0.83 : /[ .,:;()·'*/ijlftrI-]/.test(glyph) ? 0.26 : 0.54;

/** Each text's box, by a rough measure of Helvetica and Hangul that is not the product's own. */
function textBoxes(nodes, x = 0, y = 0, inherited = {}) {
	return nodes.flatMap(({':@': own = {}, g, text}) => {
		const look = {...inherited, ...own};
		if (g) {
			const [across, down] = (own.transform ?? '0 0').match(/[\d.]+/g).map(Number);
			return textBoxes(g, x + across, y + down, look);
		}
		// A halo lies under its own text.
		if (!text?.[0] || own.stroke) return [];
		const [content, size] = [text[0]['#text'], Number(look['font-size'] ?? 12)];
		const width = [...content].reduce((sum, glyph) => sum + emsOf(glyph) * size, 0);
		const left = x + Number(own.x) - width * ({middle: 0.5, end: 1}[look['text-anchor']] ?? 0);
		const bottom = y + Number(own.y) + size * 0.1;
		return [{content, size, left, right: left + width, top: bottom - size * 0.9, bottom}];
	});
}

/** A figure's texts, in order. Fails unless it is well-formed, and they are legible, on the page and clear of each other. */
export function legibleTexts(svg: string): string[] {
	expect(XMLValidator.validate(svg)).toBe(true);
	expect(svg).not.toMatch(/NaN|undefined|Infinity/);
	const [{svg: nodes, ':@': page}] = parser.parse(svg);
	const [, , width, height] = page.viewBox.split(' ').map(Number);
	const boxes = textBoxes(nodes);
	expect(boxes.filter(box => box.left < -1 || box.top < -1 || box.right > width + 1 || box.bottom > height)).toEqual(
		[],
	);
	expect(boxes.filter(({size}) => size < 11)).toEqual([]);
	const overlaps = boxes.flatMap((a, index) =>
		boxes
			.slice(index + 1)
			.filter(b => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)
			.map(b => [a.content, b.content]),
	);
	expect(overlaps).toEqual([]);
	return boxes.map(({content}) => content);
}

export const tipsOf = (svg: string): string[] => [...svg.matchAll(/<title>([^<]*)/g)].map(match => match[1]);

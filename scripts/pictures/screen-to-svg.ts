import {group, sum} from 'd3-array';
import {box, element, escapeXml, rounded} from '../../source/render/svg/markup.ts';
import {cellHeight, cellWidth, type Shape, shapeOf} from './glyph-shapes.ts';
import type {ScreenCell} from './read-screen.ts';

const [page, usualInk, margin] = ['#16181d', '#d8dee9', 14];
const fonts =
	"Menlo, 'DejaVu Sans Mono', 'Liberation Mono', 'Courier New', 'Apple SD Gothic Neo', 'Malgun Gothic', monospace";

/** Joins each cell to the one on its left where `belongs` says so. */
function runsOf(cells: ScreenCell[], belongs: (run: ScreenCell, next: ScreenCell) => boolean): ScreenCell[] {
	const runs: ScreenCell[] = [];
	for (const cell of cells) {
		const run = runs.at(-1);
		if (run && run.y === cell.y && run.x + run.width === cell.x && belongs(run, cell)) {
			run.glyph += cell.glyph;
			run.width += cell.width;
		} else runs.push({...cell});
	}
	return runs;
}

function grounds(cells: ScreenCell[]): string {
	const runs = runsOf(
		cells.filter(({ground}) => ground),
		(run, next) => run.ground === next.ground,
	);
	const boxes = runs.map(({x, y, width, ground = page}) =>
		box(x * cellWidth, y * cellHeight, width * cellWidth, cellHeight, ground),
	);
	return element('g', {'shape-rendering': 'crispEdges'}, boxes.join('\n'));
}

/** One path for each colour and kind of stroke, so that neighbouring blocks have no seam. */
function shapes(cells: ScreenCell[]): string[] {
	const paths = new Map<string, Shape & {ink: string}>();
	for (const {glyph, x, y, ink = usualInk} of cells) {
		const shape = shapeOf(glyph, x * cellWidth, y * cellHeight);
		const key = JSON.stringify([ink, shape?.stroke]);
		if (shape) paths.set(key, {...shape, ink, path: (paths.get(key)?.path ?? '') + shape.path});
	}
	return [...paths.values()].map(({path, ink, stroke}) =>
		element('path', {
			d: path,
			...(stroke
				? {fill: 'none', stroke: ink, 'stroke-width': stroke.width, 'stroke-dasharray': stroke.dashes}
				: {fill: ink}),
		}),
	);
}

/** Each word starts at its own cell, and anything but ASCII is centred in its cells, so no font can break the grid. */
function words(cells: ScreenCell[]): string[] {
	const isAscii = ({glyph}: ScreenCell): boolean => /^[!-~]+$/.test(glyph);
	const letters = cells.filter(({glyph}) => glyph !== ' ' && !shapeOf(glyph, 0, 0));
	const belongs = (run: ScreenCell, next: ScreenCell): boolean =>
		isAscii(run) && isAscii(next) && run.ink === next.ink && run.isBold === next.isBold;
	return runsOf(letters, belongs).map(run => {
		const place = isAscii(run)
			? {x: run.x * cellWidth}
			: {x: (run.x + run.width / 2) * cellWidth, 'text-anchor': 'middle'};
		return element(
			'text',
			{...place, y: run.y * cellHeight + 14, fill: run.ink, 'font-weight': run.isBold ? 'bold' : undefined},
			escapeXml(run.glyph),
		);
	});
}

function drawn(cells: ScreenCell[]): string {
	const visible = cells.filter(({ink, ground}) => ink === undefined || ink !== ground);
	return [grounds(cells), ...shapes(visible), ...words(visible)].join('\n');
}

export interface Shot {
	cells: ScreenCell[];
	seconds: number;
}

/** The shots one after another, going round. A row that several have is drawn once. Without motion, the first stands. */
function film(shots: Shot[]): string {
	const ids = new Map<string, string>();
	const idOf = (row: string): string => ids.get(row) ?? (ids.set(row, `r${ids.size}`).get(row) as string);
	const length = sum(shots, shot => shot.seconds);
	const percentAt = (index: number): string =>
		`${((100 * sum(shots.slice(0, index), shot => shot.seconds)) / length).toFixed(2)}%`;
	const frames = shots.map(({cells}, index) => {
		const rows = [...group(cells, ({y}) => y).values()].map(row => element('use', {href: `#${idOf(drawn(row))}`}));
		return element('g', {class: `f${index}`, visibility: index > 0 ? 'hidden' : undefined}, rows.join(''));
	});
	const timings = shots.map(
		(_, index) =>
			`.f${index}{animation:f${index} ${rounded(length)}s step-end infinite}` +
			`@keyframes f${index}{0%{visibility:hidden}${percentAt(index)}{visibility:visible}${percentAt(index + 1)},100%{visibility:hidden}}`,
	);
	return [
		element('style', {}, `@media (prefers-reduced-motion:no-preference){${timings.join('\n')}}`),
		element('defs', {}, [...ids].map(([row, id]) => element('g', {id}, row)).join('\n')),
		...frames,
	].join('\n');
}

/** One shot is a picture, and several are an animation. */
export function screenToSvg(shots: Shot[], columns: number, rows: number, title: string): string {
	const [width, height] = [columns * cellWidth + 2 * margin, rows * cellHeight + 2 * margin];
	const screen = shots.length === 1 ? drawn(shots[0].cells) : film(shots);
	const content = [
		element('title', {}, escapeXml(title)),
		box(0, 0, width, height, page, {rx: 10}),
		element('g', {transform: `translate(${margin} ${margin})`}, screen),
	];
	const root = {
		xmlns: 'http://www.w3.org/2000/svg',
		width,
		height,
		viewBox: `0 0 ${width} ${height}`,
		role: 'img',
		'font-family': fonts,
		'font-size': 15,
		fill: usualInk,
	};
	return `${element('svg', root, content.join('\n'))}\n`;
}

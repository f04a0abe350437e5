// What a list of stations has beside its bars, as the diagram on a platform does: the track, other routes, and more.
import {greatest, sum} from 'd3-array';
import type {BarChart, Panel, Row} from '../../model/panel.ts';
import {fixed} from '../../model/wording.ts';
import {badgeText} from '../charts/beside-bars.ts';
import {formatCell} from '../format-cell.ts';
import {extentOf, plotted} from '../geometry/extent.ts';
import {lineColour, seriesColour} from '../theme.ts';
import {cellGrid} from './cell-grid.ts';
import {textWidth} from './lettering.ts';
import * as svg from './markup.ts';

const [trunk, indent] = [7, 14];

export const trackWidth = (panel: Panel, {track = ''}: BarChart): number =>
	panel.rows.some(row => String(row[track]).length > 1) ? 21 + indent : 21;

/** The stretch of line through a station, which runs up and down as its glyph does, and the station on it. */
export function trackPiece(
	glyph: string,
	[top, y, bottom]: number[],
	colour: string,
	isInterchange: boolean,
): [line: string, station: string] {
	const x = trunk + (glyph.length > 1 ? indent : 0);
	const [from, to] = [/[├└]/.test(glyph) ? top - 0.3 : y, /[├┌]/.test(glyph) ? bottom + 0.3 : y];
	const ring = isInterchange
		? {r: 5, stroke: svg.inks.text, 'stroke-width': 1.8}
		: {r: 3.8, stroke: colour, 'stroke-width': 2};
	return [
		svg.box(x - 3, from, 6, to - from, colour),
		svg.element('circle', {cx: x, cy: y, fill: svg.inks.paper, ...ring}),
	];
}

/** In running order, the first route of every row is the one that is drawn. */
export const otherRoutes = (row: Row, {badges = '', track}: BarChart): string[] =>
	String(row[badges] ?? '')
		.split(', ')
		.filter(Boolean)
		.slice(track ? 1 : 0);

const badgeWidth = (route: string): number => Math.max(16, Math.round(textWidth(badgeText(route)) + 7));

export const badgesWidth = (routes: string[]): number => sum(routes, route => badgeWidth(route) + 2);

/** Roundels in official colours. Those that have no room are counted. */
export function badges(
	panel: Panel,
	routes: string[],
	left: number,
	y: number,
	room: number,
): {markup: string; width: number} {
	const isAll = badgesWidth(routes) <= room;
	const shown = routes.filter((_, at) => isAll || badgesWidth(routes.slice(0, at + 1)) <= room - 22);
	const roundels = shown.map((route, at) => {
		const [x, width] = [left + badgesWidth(shown.slice(0, at)), badgeWidth(route)];
		const fill = lineColour(panel.filters.network, route) ?? '#666666';
		return (
			svg.element('rect', {x, y: y - 8, width, height: 16, rx: 8, fill}) +
			svg.label(x + width / 2, y, badgeText(route), {
				...svg.centred,
				...svg.small,
				...svg.bold,
				fill: svg.inkOver(fill, 0.24),
			})
		);
	});
	const more = isAll
		? ''
		: svg.label(left + badgesWidth(shown), y, `+${routes.length - shown.length}`, {...svg.dim, ...svg.small});
	return {markup: roundels.join('') + more, width: badgesWidth(shown) + (isAll ? 0 : 22)};
}

/** A steady station looks steady: the small bars span at least this share of the highest. */
const leastSpan = 0.3;

/** Every row's hours as shades, or its months as small bars, each row on its own scale. */
export function strips(
	panel: Panel,
	{kind, cells}: NonNullable<BarChart['strip']>,
	[left, , width, height]: svg.Bounds,
	yOf: (row: number) => number,
	pitch: number,
): string[] {
	const step = width / cells.length;
	const rows = panel.rows.map(row => cells.map(({key}) => plotted(row[key])));
	const areas = rows.flatMap((values, row): svg.HoverArea[] => {
		const peak = greatest(values.keys(), (at: number) => values[at]);
		if (peak === undefined) return [];
		return [
			[
				[left, yOf(row) - height / 2, width, height],
				svg.tip(`▲ ${cells[peak].label}: ${formatCell(values[peak], {type: 'count'})}`),
			],
		];
	});
	if (kind === 'months') {
		const bars = rows.flatMap((values, row) => {
			const {least, most} = extentOf(values);
			const span = Math.max(most - least, leastSpan * most) || 1;
			const rise = (value: number): number => Math.round(height - ((most - value) / span) * (height - 2));
			return values.map((value, at) =>
				Number.isNaN(value)
					? ''
					: `M${Math.round(left + (at + 0.5) * step)} ${Math.round(yOf(row) + height / 2)}v-${rise(value)}`,
			);
		});
		// On a floor, a month with no data reads as a gap.
		const floors = rows.map(
			(_, row) => `M${Math.round(left)} ${Math.round(yOf(row) + height / 2) + 0.5}h${Math.round(width)}`,
		);
		return [
			svg.element('path', {d: floors.join(''), stroke: svg.inks.axis, 'stroke-width': 0.6}),
			svg.element('path', {d: bars.join(''), stroke: seriesColour(0, 'light'), 'stroke-width': step * 0.7}),
			svg.hoverAreas(areas),
		];
	}
	const shaded = rows.flatMap((values, down) => {
		const {most} = extentOf(values);
		return most > 0 ? values.map((value, across) => ({across, down, part: Math.max(0, value / most)})) : [];
	});
	return [cellGrid(shaded, left, yOf(0) - pitch / 2, step, pitch, height), svg.hoverAreas(areas)];
}

export function stripHeadings(
	{kind, cells}: NonNullable<BarChart['strip']>,
	left: number,
	width: number,
	y: number,
): string[] {
	const step = width / cells.length;
	const stride = Math.max(3, Math.ceil(20 / step));
	return (kind === 'hours' ? cells : []).map(({label}, at) =>
		at % stride === 0 && at * step + 14 <= width
			? svg.label(left + at * step, y, label.slice(0, 2), {...svg.dim, ...svg.small})
			: '',
	);
}

export const asideWidth = 66;

/** Up and down differ by their arrows as well as their colours. */
export function change(value: number, isMarked: boolean, right: number, y: number): string {
	if (Number.isNaN(value)) return svg.label(right - 6, y, '–', {...svg.dim, ...svg.atEnd});
	const size = Math.abs(value);
	const [x, rise] = [svg.rounded(right - asideWidth + 8), value > 0 ? 7 : -7];
	const arrow = {
		d: `M${x} ${svg.rounded(y + rise / 2)}h8l-4 ${-rise}z`,
		fill: seriesColour(value > 0 ? 0 : 1, 'light'),
	};
	return (
		(size < 0.05 ? '' : svg.element('path', arrow)) +
		svg.label(right - 6, y, `${fixed(size, size < 99.95 ? 1 : 0)}%`, svg.atEnd) +
		(isMarked ? svg.label(right - 5, y, '*') : '')
	);
}

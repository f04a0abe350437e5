import {t} from '../language/messages.ts';
import type {Chart, Panel} from '../model/panel.ts';
import {type Excerpt, leadingRows} from './excerpts.ts';
import {headingOf} from './page.ts';
import {captionOf, creditOf, hasFinding} from './panel-prose.ts';
import {barsFigure} from './svg/bars-figure.ts';
import {calendarFigure} from './svg/calendar-figure.ts';
import {heatmapFigure} from './svg/heatmap-figure.ts';
import {lineFigure} from './svg/line-figure.ts';
import {mapFigure} from './svg/map-figure.ts';
import {bold, box, dim, element, type Figure, figureWidth, inks, prose, stack, tip} from './svg/markup.ts';
import {stackedFigure} from './svg/stacked-figure.ts';
import {tableFigure} from './svg/table-figure.ts';
import {seriesColour} from './theme.ts';

const margin = 20;
const fontSize = 12;
const fonts = "Helvetica, Arial, 'Apple SD Gothic Neo', 'Malgun Gothic', 'Noto Sans CJK KR', sans-serif";
/** About what a page holds. */
const usualRows = 40;

function chartFigure(panel: Panel, chart: Chart, width: number): Figure {
	switch (chart.kind) {
		case 'line':
			return lineFigure(panel, chart, width);
		case 'bars':
			return barsFigure(panel, chart, width);
		case 'stacked':
			return stackedFigure(panel, chart, width);
		case 'heatmap':
			return heatmapFigure(panel, chart, width);
		case 'calendar':
			return calendarFigure(panel, chart, width);
		case 'map':
			return mapFigure(panel, chart, width);
	}
}

/** The chart, or else the table, and a line on the rows that it leaves out. */
function bodyFigure(panel: Panel, width: number): Figure {
	const {chart} = panel;
	const isList = !chart || chart.kind === 'heatmap' || (chart.kind === 'bars' && !chart.track);
	const {shown, figureOmission}: Excerpt = isList ? leadingRows(panel, usualRows) : {shown: panel};
	const omission = panel.allRows
		? t('Shown: {kept, number} of {all, number} rows.', {kept: shown.rows.length, all: panel.allRows})
		: figureOmission;
	const body = chart ? chartFigure(shown, chart, width) : tableFigure(shown, width);
	return stack([body, prose([omission], width, 11, dim)], 8);
}

/** Smaller if it is long, and in lines of even length, so that no word is left alone on the last. */
function headingFigure(text: string): Figure {
	const size = prose([text], figureWidth, 18, bold).elements.length > 2 ? 16 : 18;
	const {height} = prose([text], figureWidth, size, bold);
	const narrowed = [0.6, 0.7, 0.8, 0.9, 1].map(part => prose([text], figureWidth * part, size, bold));
	return narrowed.find(figure => figure.height === height) ?? narrowed[narrowed.length - 1];
}

function panelFigure(panel: Panel): Figure {
	const hasRows = panel.rows.length > 0;
	const above = [
		headingFigure(headingOf(panel)),
		prose([hasFinding(panel) ? captionOf(panel) : panel.subtitle], figureWidth, 13, dim),
		prose([panel.caveat], figureWidth, fontSize, {fill: inks.warning}),
	];
	const below = [
		prose([hasRows ? panel.legend : panel.notes[0]], figureWidth, 11, dim),
		prose([creditOf(panel)], figureWidth, 11, panel.isSample ? {fill: inks.warning, ...bold} : dim),
	];
	return stack([stack(above, 4), ...(hasRows ? [bodyFigure(panel, figureWidth)] : []), stack(below)], 14);
}

const lettered = {'font-family': fonts, 'font-size': fontSize, fill: inks.text};

/** Dark on white in plain colours, with text as text, so that it prints and any editor opens it. */
export function formatSvg(panels: readonly Panel[]): string {
	const body = stack(panels.map(panelFigure), 40);
	const [width, height] = [figureWidth + 2 * margin, Math.ceil(body.height) + 2 * margin];
	const content = [
		tip(panels.map(headingOf).join(' ')),
		box(0, 0, width, height, inks.paper),
		element('g', {transform: `translate(${margin} ${margin})`}, body.elements.join('\n')),
	];
	const root = {xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}`, role: 'img'};
	return `${element('svg', {...root, ...lettered}, `\n${content.join('\n')}\n`)}\n`;
}

const variables = new Map([
	[inks.text, '--ink'],
	[inks.dim, '--muted'],
	[inks.axis, '--muted'],
	[inks.grid, '--grid'],
	[inks.paper, '--paper'],
	[seriesColour(0, 'light'), '--accent'],
]);

/**
 * A panel's chart alone, to go inside a page, which can set `--ink`, `--muted`, `--grid`, `--paper` and `--accent`.
 * It has no ids, so any number can share one. Undefined when there is no chart or no row.
 */
export function chartSvg(panel: Panel, width: number): string | undefined {
	if (!panel.chart || panel.rows.length === 0) return undefined;
	const {elements, height} = bodyFigure(panel, width);
	const viewBox = `0 0 ${width} ${Math.ceil(height) + 2}`;
	const name = [panel.title, hasFinding(panel) ? panel.headline : panel.subtitle].filter(Boolean).join(': ');
	// A quotation mark in a name is escaped, so only attributes can match.
	return element('svg', {viewBox, role: 'img', 'aria-label': name, ...lettered}, elements.join('')).replace(
		/(?<= (?:fill|stroke)=")#\w{6}/g,
		ink => (variables.has(ink) ? `var(${variables.get(ink)},${ink})` : ink),
	);
}

import {t} from '../language/messages.ts';
import {UsageError} from '../model/errors.ts';
import type {Panel} from '../model/panel.ts';
import {printable} from '../model/wording.ts';
import {type Excerpt, leadingRows} from './excerpts.ts';
import {captionOf, creditOf, hasFinding} from './panel-prose.ts';
import {barsFigure, stackedFigure} from './svg/bars-figure.ts';
import {calendarFigure, heatmapFigure} from './svg/heatmap-figure.ts';
import {lineFigure} from './svg/line-figure.ts';
import {mapFigure} from './svg/map-figure.ts';
import {box, characterWidth, element, escapeXml, type Figure, figureWidth, inks, label, stack} from './svg/markup.ts';
import {wrap} from './text.ts';

const margin = 20;
const fontSize = 12;
const fonts = "Helvetica, Arial, 'Apple SD Gothic Neo', 'Malgun Gothic', 'Noto Sans CJK KR', sans-serif";
/** About what a page holds. */
const usualRows = 40;

function prose(texts: ReadonlyArray<string | undefined>, size: number, fill: string, weight?: 'bold'): Figure {
	const room = Math.floor(figureWidth / ((characterWidth * size) / fontSize) / (weight ? 1.1 : 0.92));
	const lines = texts.flatMap(text => (text ? wrap(printable(text), room) : []));
	const pitch = size * 1.45;
	const look = {'font-size': size, fill, 'font-weight': weight};
	return {
		elements: lines.map((line, index) => label(0, (index + 0.5) * pitch, line, look)),
		height: lines.length * pitch,
	};
}

function chartFigure(panel: Panel): Figure {
	const {chart} = panel;
	switch (chart?.kind) {
		case 'line':
			return lineFigure(panel, chart);
		case 'bars':
			return barsFigure(panel, chart);
		case 'stacked':
			return stackedFigure(panel, chart);
		case 'heatmap':
			return heatmapFigure(panel, chart);
		case 'calendar':
			return calendarFigure(panel, chart);
		case 'map':
			return mapFigure(panel, chart);
		default:
			throw new UsageError(
				t('"{title}" is a table, with no chart to draw as SVG.', {title: printable(panel.title)}),
				t('It comes with --format text, csv, markdown or json.'),
			);
	}
}

function panelFigure(panel: Panel): Figure {
	const isList = panel.chart?.kind === 'bars' || panel.chart?.kind === 'heatmap';
	const {shown, figureOmission}: Excerpt = isList ? leadingRows(panel, usualRows) : {shown: panel};
	const [heading, caption] = hasFinding(panel) ? [panel.headline, captionOf(panel)] : [panel.title, panel.subtitle];
	const omission = panel.allRows
		? t('Shown: {kept, number} of {all, number} rows.', {kept: shown.rows.length, all: panel.allRows})
		: figureOmission;
	const hasRows = shown.rows.length > 0;
	const above = [
		prose([heading], 16, inks.text, 'bold'),
		prose([caption], fontSize, inks.dim),
		prose([panel.caveat], fontSize, inks.warning),
	];
	const below = [
		prose(hasRows ? [panel.legend, omission] : [panel.notes[0]], 11, inks.dim),
		panel.isSample ? prose([creditOf(panel)], fontSize, inks.warning, 'bold') : prose([creditOf(panel)], 11, inks.dim),
	];
	return stack([stack(above, 2), ...(hasRows ? [chartFigure(shown)] : []), stack(below)], 14);
}

/** Dark on white, with text as text, so that it prints and can be edited. */
export function formatSvg(panels: readonly Panel[]): string {
	const body = stack(panels.map(panelFigure), 40);
	const [width, height] = [figureWidth + 2 * margin, Math.ceil(body.height) + 2 * margin];
	const content = [
		element('title', {}, escapeXml(panels.map(panel => (hasFinding(panel) ? panel.headline : panel.title)).join(' '))),
		box(0, 0, width, height, '#ffffff'),
		element('g', {transform: `translate(${margin} ${margin})`}, body.elements.join('\n')),
	];
	const root = {
		xmlns: 'http://www.w3.org/2000/svg',
		width,
		height,
		viewBox: `0 0 ${width} ${height}`,
		role: 'img',
		'font-family': fonts,
		'font-size': fontSize,
		fill: inks.text,
	};
	return `${element('svg', root, `\n${content.join('\n')}\n`)}\n`;
}

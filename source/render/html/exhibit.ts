import {say, t} from '../../language/messages.ts';
import {type BarChart, columnOf, type Panel} from '../../model/panel.ts';
import {formatCell} from '../format-cell.ts';
import {chartSvg} from '../format-svg.ts';
import {shownColumns, starOf} from '../marks.ts';
import {cutNote, type Exhibit, figureName, headedPanel, headingOf, withFewerColumns} from '../page.ts';
import {captionOf, creditOf, hasFinding} from '../panel-prose.ts';
import {csvLink, tableHtml} from './table.ts';
import {escaped, tag, textTag} from './tags.ts';

const [phoneWidth, pageWidth] = [360, 720];
/** A chart of more characters than this is not drawn a second time for phones. */
const heaviestTwice = 300_000;
const mostTiles = 8;
/** The longest tables that are shown unfolded: under a chart, and in place of one. */
const openRows = {underChart: 12, alone: 40};

function chartHtml(panel: Panel): string {
	const wide = chartSvg(panel, pageWidth);
	if (!wide) return '';
	const narrow = wide.length <= heaviestTwice ? chartSvg(panel, phoneWidth) : undefined;
	const kind = `chart ${panel.chart?.kind}`;
	if (!narrow || narrow === wide) return tag('div', {class: kind}, wide);
	return tag('div', {class: `${kind} wide`}, wide) + tag('div', {class: `${kind} narrow`}, narrow);
}

/** Each bar as a large number, over the row's percentages and indices. */
function tilesHtml(panel: Panel, chart: BarChart): string {
	const [label, value] = [columnOf(panel, chart.label), columnOf(panel, chart.value)];
	const others = shownColumns(panel).filter(
		({key, type}) => key !== value.key && (type === 'percent' || type === 'decimal'),
	);
	const tiles = panel.rows.map(row =>
		tag(
			'div',
			{},
			textTag('dt', undefined, formatCell(row[label.key], label) + starOf(panel, row, label)),
			tag(
				'dd',
				{},
				textTag('b', undefined, formatCell(row[value.key], value)),
				textTag('small', undefined, chart.unit),
			),
			...others.map(column =>
				tag(
					'dd',
					{class: 'aside'},
					textTag('span', undefined, say(column.label)),
					textTag('strong', undefined, formatCell(row[column.key], column)),
				),
			),
		),
	);
	return tag('dl', {class: 'tiles'}, ...tiles);
}

function pictureHtml({panel, look}: Exhibit): string {
	if (look === 'table') return '';
	const {chart, rows} = panel;
	return look === 'tiles' && chart?.kind === 'bars' && rows.length <= mostTiles
		? tilesHtml(panel, chart)
		: chartHtml(panel);
}

interface Placing {
	/** From 1. */
	number: number;
	/** Of its heading. */
	depth: number;
	isAlone: boolean;
}

/** Headline, chart, then the table. */
export function exhibitHtml(exhibit: Exhibit, {number, depth, isAlone}: Placing): string {
	const {look} = exhibit;
	const panel = headedPanel(exhibit);
	const {rows} = panel;
	const name = isAlone ? '' : figureName(number);
	const isFinding = hasFinding(panel);
	const picture = pictureHtml(exhibit);
	const isOpen = picture ? !look && rows.length <= openRows.underChart : rows.length <= openRows.alone;
	const size = t('{rows, plural, one {Table, # row} other {Table, # rows}}', {rows: rows.length});
	const table =
		rows.length > 0
			? tableHtml(look === 'table' ? withFewerColumns(panel) : panel, [name, panel.title].filter(Boolean).join(': '))
			: '';
	const above = tag(
		'header',
		{},
		textTag(`h${depth}`, 'headline', headingOf(panel)),
		tag('p', {class: 'caption'}, textTag('b', undefined, name), escaped(isFinding ? captionOf(panel) : panel.subtitle)),
		textTag('p', 'caveat', isFinding ? panel.caveat : ''),
	);
	const notes = [
		...(isFinding ? [panel.legend] : panel.notes).map(note => textTag('p', 'note', note)),
		textTag('p', 'note', picture ? '' : cutNote(panel)),
		textTag('p', panel.isSample ? 'caveat' : 'note', table && creditOf(panel)),
	].join('');
	const numbers =
		table &&
		tag(
			'div',
			{class: 'numbers'},
			csvLink(panel, isAlone ? panel.view : `${number}-${panel.view}`),
			tag('details', {open: isOpen}, textTag('summary', undefined, size), table),
		);
	return tag(
		'section',
		{class: 'exhibit', id: `figure-${number}`},
		...(picture ? [tag('div', {class: 'picture'}, above, picture, notes), numbers] : [above, numbers, notes]),
	);
}

// The small things that a list can have beside its bars. Each is a column of one width.

import {sum} from 'd3-array';
import {lineKey} from '../../model/names.ts';
import {type BarChart, columnOf, type Panel, perPanel, type Row} from '../../model/panel.ts';
import {remembered} from '../../model/remembered.ts';
import {printable} from '../../model/wording.ts';
import {plotted} from '../geometry/extent.ts';
import {cutOrPad, joinFitting, padStart, spaces, widthOf} from '../text.ts';
import {isRich, lineColour, seriesColour, type Theme} from '../theme.ts';
import {shadeAt} from './shades.ts';

export interface SideColumn {
	width: number;
	heading: string;
	cell(row: Row): string;
}

/** A route as a sign has it: its number or letter, else its initials or first two syllables. */
export const badgeText = remembered((name: string): string => {
	const [key, parts] = [lineKey(name), name.split(/[\s–·-]+/).filter(part => !/^line$/i.test(part))];
	if (widthOf(key) <= 2) return key.toUpperCase();
	if (/^[가-힣]/.test(key)) return key.slice(0, 2) + key.replace(/\D/g, '');
	if (widthOf(parts.join('')) <= 4) return parts.join('');
	return parts.length > 1 ? parts.map(part => [...part][0]).join('') : [...name].slice(0, 3).join('');
});

/** Circled digits would take two cells in many Korean terminals, and one in others. */
function badge(panel: Panel, name: string, theme: Theme): string {
	const [text, colour] = [theme.text(badgeText(name)), lineColour(panel.filters.network, name)];
	if (!colour || theme.depth === 'none') return `${text} `;
	return widthOf(text) === 1 ? theme.fill(colour)(` ${text} `) : `${theme.fill(colour)(text)} `;
}

/** In running order, the first route of every row is the one that is drawn. */
const routesIn = (row: Row, {badges = '', track}: BarChart): string[] =>
	String(row[badges] ?? '')
		.split(', ')
		.filter(Boolean)
		.slice(track ? 1 : 0);

const widestBadges = perPanel((panel, chart: BarChart): number =>
	panel.rows.reduce((most, row) => {
		return Math.max(
			most,
			sum(routesIn(row, chart), name => Math.max(3, widthOf(badgeText(name)) + 1)),
		);
	}, 0),
);

export function badgeColumn(panel: Panel, chart: BarChart, room: number, theme: Theme): SideColumn | undefined {
	const width = chart.badges ? Math.min(room, widestBadges(panel, chart)) : 0;
	if (width < 3) return undefined;
	return {
		width,
		heading: '',
		cell(row) {
			const badges = routesIn(row, chart).map(name => badge(panel, name, theme));
			const fitting = joinFitting(badges, width, '');
			const shown =
				fitting === badges.join('') ? fitting : joinFitting(badges, width - 1, '') + theme.dim(theme.text('…'));
			return cutOrPad(shown, width);
		},
	};
}

/** The tallest leaves a gap below the row above. */
const levels = '▁▂▃▄▅▆';
/** A steady station looks steady: the small bars span at least this share of the highest. */
const leastSpan = 0.3;

function sparkline(values: number[], theme: Theme): string {
	const known = values.filter(Number.isFinite);
	const most = Math.max(...known);
	const span = Math.max(most - Math.min(...known), leastSpan * most) || 1;
	const glyphs = theme.isAscii ? '__.-""' : levels;
	const bars = values.map(
		value => glyphs[Math.round((1 - (most - value) / span) * (levels.length - 1))] ?? theme.border('.'),
	);
	return theme.colour(seriesColour(0, theme.background))(bars.join(''));
}

function shades(values: number[], cellWidth: number, theme: Theme): string {
	const most = Math.max(...values.filter(Number.isFinite));
	return values
		.map(value => {
			const shade = shadeAt(value / most, theme);
			return shade ? shade.style(shade.glyph.repeat(cellWidth)) : spaces(cellWidth);
		})
		.join('');
}

export function stripColumn({strip}: BarChart, room: number, theme: Theme): SideColumn | undefined {
	if (!strip || strip.cells.length > room) return undefined;
	const {kind, cells} = strip;
	const valuesOf = (row: Row): number[] => cells.map(({key}) => plotted(row[key]));
	if (kind === 'months') return {width: cells.length, heading: '', cell: row => sparkline(valuesOf(row), theme)};
	const cellWidth = Math.min(isRich(theme) ? 3 : 2, Math.floor(room / cells.length));
	const hours = cells.filter((_, at) => at % 3 === 0).map(({label}) => label.slice(0, 2).padEnd(3 * cellWidth));
	const width = cells.length * cellWidth;
	const heading = hours.join('').slice(0, width).replace(/ \d$/, '');
	return {width, heading, cell: row => shades(valuesOf(row), cellWidth, theme)};
}

/** Up and down differ by their arrows, and in blue and orange, which everyone can tell apart. */
export function changeText(change: number, theme: Theme): string {
	const size = Math.abs(change);
	const text = `${size.toFixed(size < 99.95 ? 1 : 0)}%`.padStart(5);
	if (size < 0.05) return `  ${text}`;
	return theme.colour(seriesColour(change > 0 ? 0 : 1, theme.background))(`${change > 0 ? '▲' : '▼'} ${text}`);
}

export function asideColumn(panel: Panel, {aside}: BarChart, theme: Theme): SideColumn | undefined {
	if (!aside || !panel.columns.includes(columnOf(panel, aside.value))) return undefined;
	const width = 8;
	return {
		width,
		heading: printable(aside.label),
		cell(row) {
			const value = row[aside.value];
			const text = typeof value === 'number' ? changeText(value, theme) : theme.dim(theme.text('–'));
			return padStart(text + (typeof value === 'number' && aside.mark && row[aside.mark] ? '*' : ' '), width);
		},
	};
}

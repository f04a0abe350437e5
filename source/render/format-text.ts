import type {Panel} from '../model/panel.ts';
import {counted, printable} from '../model/wording.ts';
import {toAscii} from './glyphs.ts';
import {sampleNotice} from './sample-notice.ts';
import {wrap} from './text.ts';
import {textTable} from './text-table.ts';
import type {Style, Theme} from './theme.ts';

function panelLines(panel: Panel, width: number, theme: Theme): string[][] {
	const prose = (text: string, style: Style): string[] =>
		text ? wrap(printable(text), width).map(line => style(line)) : [];
	const rows = panel.filters.top === undefined ? panel.rows.slice(0, panel.textRows) : panel.rows;
	const left = panel.rows.length - rows.length;
	return [
		[
			...prose(panel.title, theme.bold),
			...prose(panel.subtitle, theme.dim),
			...prose(panel.isSample ? sampleNotice : '', theme.warning),
		],
		rows.length > 0 ? textTable({...panel, rows}, width, theme) : [],
		[left > 0 ? `${counted(left, 'more row')}.` : '', ...panel.notes].flatMap(note => prose(note, theme.dim)),
	];
}

export function formatText(panels: readonly Panel[], width: number, theme: Theme): string {
	const blocks = panels.flatMap(panel => panelLines(panel, width, theme)).filter(block => block.length > 0);
	const text = `${blocks.map(block => block.map(line => line.trimEnd()).join('\n')).join('\n\n')}\n`;
	return theme.isAscii ? toAscii(text) : text;
}

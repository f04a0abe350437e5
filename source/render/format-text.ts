import type {Panel} from '../model/panel.ts';
import {printable} from '../model/wording.ts';
import {toAscii} from './glyphs.ts';
import {sampleNotice} from './sample-notice.ts';
import {cut, wrap} from './text.ts';
import {textBody} from './text-body.ts';
import type {Style, Theme} from './theme.ts';

const widestProse = 100;

function blocksOf(panel: Panel, width: number, theme: Theme): string[][] {
	const prose = (text: string | undefined, style: Style): string[] =>
		text ? wrap(printable(text), Math.min(width, widestProse)).map(line => style(line.trimEnd())) : [];
	const {blocks, omission} = panel.rows.length > 0 ? textBody(panel, width, theme) : {blocks: [], omission: ''};
	return [
		[
			...prose(panel.title, theme.bold),
			...prose(panel.subtitle, theme.dim),
			...prose(panel.isSample ? sampleNotice : '', theme.warning),
		],
		...blocks,
		[omission, ...panel.notes].flatMap(note => prose(note, theme.dim)),
	];
}

export function formatText(panels: readonly Panel[], width: number, theme: Theme): string {
	const block = (lines: string[]): string => lines.map(line => cut(line.trimEnd(), width).trimEnd()).join('\n');
	const texts = panels.map(panel =>
		blocksOf(panel, width, theme)
			.filter(lines => lines.length > 0)
			.map(block)
			.join('\n\n'),
	);
	const text = `${texts.join('\n\n\n')}\n`;
	return theme.isAscii ? toAscii(text) : text;
}

import type {Panel} from '../model/panel.ts';
import {formatCsv} from './format-csv.ts';
import {formatJson} from './format-json.ts';
import {formatMarkdown} from './format-markdown.ts';
import {formatSvg} from './format-svg.ts';
import {formatText} from './format-text.ts';
import type {Theme} from './theme.ts';

export const formats = ['text', 'csv', 'markdown', 'json', 'svg'] as const;
export type Format = (typeof formats)[number];

export interface FormatOptions {
	/** The widest that a line of text may be. */
	width: number;
	theme: Theme;
	/** CSV with the byte order mark and line ends that Korean Excel needs. */
	forSpreadsheet?: boolean;
}

/** The whole output, ending in a newline. */
export function formatPanels(panels: readonly Panel[], format: Format, options: FormatOptions): string {
	switch (format) {
		case 'text':
			return formatText(panels, options.width, options.theme);
		case 'csv':
			return formatCsv(panels, options.forSpreadsheet);
		case 'markdown':
			return formatMarkdown(panels);
		case 'json':
			return formatJson(panels);
		case 'svg':
			return formatSvg(panels);
	}
}

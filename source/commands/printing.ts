import {parseChoice, parseWholeNumber} from '../model/filter-values.ts';
import {type Panel, sampleNotice} from '../model/panel.ts';
import {type Format, formatPanels} from '../render/format-panels.ts';
import type {Flag, Invocation} from './command.ts';
import {output, themeOf} from './output.ts';

export const tableFormats = ['text', 'csv', 'markdown', 'json'] as const;

/** The flags of a command that prints panels. */
export function printingFlags(choices: readonly Format[]): Record<string, Flag> {
	return {
		format: {takes: 'FORMAT', choices, summary: 'How to print it'},
		width: {takes: 'N', summary: "How wide text may be. Default: the terminal's width, else 100"},
	};
}

type Printer = ((panels: Panel[]) => void) & {format: Format};

/** Checks the flags now, so that a mistake in them is told before any work is done. */
export function printerFor({value}: Invocation, choices: readonly Format[]): Printer {
	const format = parseChoice('format', value('format') ?? 'text', choices);
	const given = value('width');
	const width = given ? parseWholeNumber('width', given, 20, 1000) : Math.max(20, process.stdout.columns || 100);
	const print = (panels: Panel[]): void => {
		if (format !== 'text' && panels.some(panel => panel.isSample)) {
			output.warning(sampleNotice, 'Importing a real file removes the sample.');
		}
		// CSV has no place for the notes that say why there are no rows, or what was left out.
		for (const {rows, notes, warnings = []} of format === 'csv' ? panels : []) {
			if (rows.length === 0 && notes[0]) output.note(notes[0]);
			for (const warning of warnings) output.warning(warning);
		}
		output.result(formatPanels(panels, format, {width, theme: themeOf(process.stdout)}));
	};
	return Object.assign(print, {format});
}

import {msg, say, t} from '../language/messages.ts';
import {parseChoice, parseWholeNumber} from '../model/filter-values.ts';
import {type Panel, sampleNotice} from '../model/panel.ts';
import {type Format, formatPanels} from '../render/format-panels.ts';
import type {Flag, Invocation} from './command.ts';
import {output, themeOf} from './output.ts';

export const tableFormats = ['text', 'csv', 'markdown', 'json'] as const;

/** The flags of a command that prints panels. */
export function printingFlags(choices: readonly Format[]): Record<string, Flag> {
	return {
		format: {takes: 'FORMAT', choices, summary: msg('How to print it')},
		width: {takes: 'N', summary: msg("How wide text may be. Default: the terminal's width, else 100")},
	};
}

/** CSV has no place for why there are no rows, for a caveat, or for what was left out. */
function reportBesideCsv(panels: readonly Panel[]): void {
	const warnings = new Set(panels.flatMap(panel => panel.warnings ?? []));
	for (const note of new Set(panels.map(({rows, notes, caveat}) => (rows.length === 0 ? notes[0] : caveat)))) {
		if (note && !warnings.has(note)) output.note(note);
	}
	for (const warning of warnings) output.warning(warning);
}

type Printer = ((panels: Panel[], commandOf?: (panel: Panel) => string | undefined) => void) & {format: Format};

/** Checks the flags now, so that a mistake in them is told before any work is done. */
export function printerFor({value}: Invocation, choices: readonly Format[]): Printer {
	const format = parseChoice('format', value('format') ?? 'text', choices);
	const given = value('width');
	const width = given ? parseWholeNumber('width', given, 20, 1000) : Math.max(20, process.stdout.columns || 100);
	const print = (panels: Panel[], commandOf?: (panel: Panel) => string | undefined): void => {
		if (format !== 'text' && panels.some(panel => panel.isSample)) {
			output.warning(say(sampleNotice), t('Importing a real file removes the sample.'));
		}
		if (format === 'csv') reportBesideCsv(panels);
		output.result(formatPanels(panels, format, {width, theme: themeOf(process.stdout), commandOf}));
	};
	return Object.assign(print, {format});
}

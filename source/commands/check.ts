import {msg, say, t} from '../language/messages.ts';
import {networkName} from '../model/network.ts';
import {columnOf, type Panel, type Row, sampleNotice} from '../model/panel.ts';
import {formatCell} from '../render/format-cell.ts';
import {wrap} from '../render/text.ts';
import type {Style, Theme} from '../render/theme.ts';
import {checkPanel} from '../views/check.ts';
import type {Command} from './command.ts';
import {output, themeOf} from './output.ts';
import {printerFor, printingFlags, tableFormats} from './printing.ts';
import {withData} from './with-data.ts';

const marks = {fail: ['✖', 'error'], warning: ['!', 'warning'], pass: ['✔', 'success']} as const;

/** Findings are sentences, which read better as a list than as the cells of a table. */
function listFindings(panel: Panel, width: number, theme: Theme): string {
	const prose = (text: string, style: Style = String, indent = '  '): string[] =>
		wrap(theme.text(text), width - indent.length).map(line => indent + style(line.trimEnd()));
	const describe = (row: Row): string[] => {
		const [mark, style] = marks[row.status as keyof typeof marks];
		const heading = theme.text(
			`${networkName(String(row.network))} · ${formatCell(row.check, columnOf(panel, 'check'))}`,
		);
		return [
			`${theme[style](theme.text(mark))} ${theme.bold(heading)}`,
			...prose(String(row.finding)),
			...(row.affects ? prose(t('Affects: {what}', {what: row.affects}), theme.dim) : []),
			...(row.next_step ? prose(t('Next: {step}', {step: row.next_step}), theme.dim) : []),
			...(row.status === 'pass' && row !== panel.rows.at(-1) ? [] : ['']),
		];
	};
	const notes = [
		...panel.notes.filter(note => note !== panel.headline),
		...(panel.isSample ? [say(sampleNotice)] : []),
	];
	const lines = [
		...prose(panel.headline, theme.bold, ''),
		'',
		...panel.rows.flatMap(describe),
		...prose(panel.subtitle, theme.bold, ''),
		...notes.flatMap(note => prose(note, String, '')),
	];
	return `${lines.join('\n')}\n`;
}

export const command: Command = {
	usage: '[--format FORMAT]',
	operands: [0, 0],
	details: [
		msg(
			'Looks for missing days and months, hours that do not add up to their days, boardings that do not match alightings, and stops that the station files lack.',
		),
		msg('A gap is a warning. Data that contradicts itself fails, and the exit code is then 1.'),
	],
	flags: printingFlags(tableFormats),
	examples: ['subway-tui check', 'subway-tui check --format json'],
	async run(invocation) {
		const print = printerFor(invocation, tableFormats);
		const panel = await withData(invocation.database, checkPanel);
		const width = Number(invocation.value('width')) || Math.min(100, Math.max(20, process.stdout.columns || 100));
		if (print.format === 'text') output.result(listFindings(panel, width, themeOf(process.stdout)));
		else print([panel]);
		return panel.rows.some(row => row.status === 'fail') ? 1 : 0;
	},
};

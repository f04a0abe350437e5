import {say, t} from '../language/messages.ts';
import {type Panel, sampleNotice} from '../model/panel.ts';
import {printable} from '../model/wording.ts';
import {formatCell, isNumeric} from './format-cell.ts';
import {formatCsv} from './format-csv.ts';
import {formatSvg} from './format-svg.ts';
import {shownColumns, starOf} from './marks.ts';
import {
	backMatterOf,
	cutNote,
	type Exhibit,
	exhibitsOf,
	figureName,
	findingsOf,
	headedPanel,
	headingOf,
	type Page,
	splitAtCode,
	withFewerColumns,
} from './page.ts';
import {captionOf, closingNotes, creditOf, hasFinding} from './panel-prose.ts';
import {padEnd, padStart, widthOf} from './text.ts';

function escaped(text: string): string {
	return printable(text).replace(/[\\`*_[\]<>|~&$]/g, '\\$&');
}

/** At the start of a block, these would begin a heading or a list. */
function paragraph(text: string): string {
	return escaped(text.trim())
		.replace(/^[#+=-]/, '\\$&')
		.replace(/^(\d+)([.)])(?= |$)/, '$1\\$2');
}

function table(panel: Panel): string {
	const columns = shownColumns(panel);
	const cells = [
		columns.map(({label}) => escaped(say(label))),
		...panel.rows.map(row =>
			columns.map(column => escaped(formatCell(row[column.key], column) + starOf(panel, row, column))),
		),
	];
	// Padding is for people who read the source, so one long cell does not stretch every row.
	const widths = columns.map((_, at) =>
		Math.min(
			40,
			cells.reduce((most, row) => Math.max(most, widthOf(row[at])), 3),
		),
	);
	const rule = columns.map((column, at) => '-'.repeat(widths[at] - 1) + (isNumeric(column) ? ':' : '-'));
	const line = (row: string[]): string =>
		`| ${row.map((text, at) => (isNumeric(columns[at]) ? padStart : padEnd)(text, widths[at])).join(' | ')} |`;
	return [cells[0], rule, ...cells.slice(1)].map(line).join('\n');
}

const bold = (text: string): string => text.trim() && `**${escaped(text.trim())}**`;
const bullets = (notes: readonly string[]): string => notes.map(note => `- ${paragraph(note)}`).join('\n');

function blocksOf(panel: Panel): string[] {
	const {title, headline, subtitle, caveat = '', legend = '', isSample} = panel;
	const heading = title && `## ${escaped(title)}`;
	const notice = isSample ? bold(creditOf(panel)) : '';
	if (!hasFinding(panel))
		return [heading, paragraph(subtitle), notice, panel.rows.length > 0 ? table(panel) : '', bullets(panel.notes)];
	return [
		heading,
		headline === title ? '' : bold(headline),
		paragraph(subtitle),
		notice,
		paragraph(caveat),
		table(panel),
		paragraph(legend),
		isSample ? '' : paragraph(creditOf(panel)),
	];
}

export function formatMarkdown(panels: readonly Panel[]): string {
	const notes = closingNotes(panels).flatMap(group => [bold(group.heading), bullets(group.notes)]);
	const heading = panels.length > 1 && notes.length > 0 ? `## ${t('Notes##at the end of a report')}` : '';
	return `${[...panels.flatMap(blocksOf), heading, ...notes].filter(Boolean).join('\n\n')}\n`;
}

/** The longest tables that a page prints: under a figure, and in place of one. Its CSV has the rest. */
const pageRows = {underFigure: 12, alone: 40};

function fenced(command: string): string {
	const fence = '`'.repeat(Math.max(2, ...(command.match(/`+/g) ?? []).map(run => run.length)) + 1);
	return `${fence}sh\n${command}\n${fence}`;
}

const withCode = (text: string): string =>
	splitAtCode(text)
		.map((piece, at) => (at % 2 ? `\`${printable(piece)}\`` : escaped(piece)))
		.join('');

const address = (name: string): string =>
	encodeURIComponent(name).replace(/[()]/g, mark => (mark === '(' ? '%28' : '%29'));

/** `stem` names its files, which are added to `beside`. A figure carries its own headline, caveat and source. */
function exhibitBlocks(exhibit: Exhibit, number: number, stem: string, beside: Map<string, string>): string[] {
	const {look} = exhibit;
	const panel = headedPanel(exhibit);
	const {rows, chart, caveat = '', legend = ''} = panel;
	if (rows.length === 0)
		return [bold(panel.title), paragraph(`${figureName(number)} · ${panel.subtitle}`), bullets(panel.notes)];
	const hasFigure = !!chart && look !== 'table' && look !== 'tiles';
	const [svg, csv] = ['svg', 'csv'].map(extension => `${stem}-${number}.${extension}`);
	if (hasFigure) beside.set(svg, formatSvg([panel]));
	beside.set(csv, formatCsv([panel], true));
	const download = t('{rows, plural, one {CSV, # row} other {CSV, # rows}}', {rows: rows.length});
	const link = `${escaped(figureName(number))} · [${escaped(download)}](${address(csv)})`;
	if (hasFigure) {
		const isShort = !look && rows.length <= pageRows.underFigure;
		return [`![${escaped(headingOf(panel))}](${address(svg)})`, isShort ? table(panel) : '', link];
	}
	const kept = rows.slice(0, pageRows.alone);
	const omission = t('The first {kept, number} of {all, number} rows are shown.', {
		kept: kept.length,
		all: rows.length,
	});
	return [
		bold(headingOf(panel)),
		paragraph(captionOf(panel)),
		paragraph(caveat),
		table(withFewerColumns({...panel, rows: kept})),
		paragraph(
			[kept.length < rows.length ? omission : cutNote(panel), legend, creditOf(panel)].filter(Boolean).join(' '),
		),
		link,
	];
}

/** A page, and by their names the figures and CSV files that it links to. */
export function pageMarkdown(page: Page, stem: string): {text: string; beside: Map<string, string>} {
	const exhibits = exhibitsOf(page);
	const beside = new Map<string, string>();
	const {each, shared} = findingsOf(page);
	const findings = each.map(
		({exhibit, caveat}, at) => `${at + 1}. ${[bold(exhibit.panel.headline), escaped(caveat)].join(' ').trim()}`,
	);
	const body = page.parts.flatMap(part => {
		if ('leftOut' in part) return `> ${withCode(part.leftOut)}`;
		return 'panel' in part ? exhibitBlocks(part, exhibits.indexOf(part) + 1, stem, beside) : part.markdown;
	});
	const {sources, method, commands} = backMatterOf(page);
	const blocks = [
		`# ${escaped(page.title)}`,
		paragraph(page.dateline ?? ''),
		exhibits.some(({panel}) => panel.isSample) ? bold(say(sampleNotice)) : '',
		findings.join('\n'),
		paragraph(shared),
		...body,
		`## ${t('Sources and method')}`,
		...sources.map(paragraph),
		...method.map(({heading, notes}) => `${bold(heading)} ${paragraph(notes.join(' '))}`.trim()),
		`### ${t('To make this again')}`,
		page.command ? fenced(printable(page.command)) : '',
		fenced(commands.map(({command}) => printable(command)).join('\n')),
	];
	return {text: `${blocks.filter(Boolean).join('\n\n')}\n`, beside};
}

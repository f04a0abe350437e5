// Panels among prose, for someone with no terminal. HTML and Markdown both draw this.
import {t} from '../language/messages.ts';
import {type Panel, withoutDetails} from '../model/panel.ts';
import {shownColumns} from './marks.ts';
import {closingNotes, creditOf, hasFinding, type NoteGroup} from './panel-prose.ts';

export interface Exhibit {
	panel: Panel;
	/** The command line that remakes it, quoted for a shell. */
	command?: string;
	/** What stands over it, if not its headline. */
	heading?: string;
	/** `tiles` shows a few bars as large numbers. `chart` folds even a short table away. `table` leaves the chart out. */
	look?: 'tiles' | 'chart' | 'table';
}

/** An author's text, already made harmless in both forms. */
export interface Prose {
	html: string;
	markdown: string;
	/** Of a heading. */
	depth?: number;
}

/** One line in place of a panel that the data cannot answer. */
export interface Omission {
	leftOut: string;
}

export interface Page {
	title: string;
	/** What it covers: the network, the filters and the dates. */
	dateline?: string;
	/** Those whose headlines lead the page. */
	findings?: Exhibit[];
	parts: Array<Exhibit | Prose | Omission>;
	/** The command line that remakes the whole page. */
	command?: string;
}

export const exhibitsOf = ({parts}: Page): Exhibit[] => parts.filter(part => 'panel' in part);

/** A text and the commands that it quotes in backticks, by turns. */
export const splitAtCode = (text: string): string[] => text.split(/`([^`]+)`/);

/** The main findings, with each caveat once: under the first that has it, or after them if all do. */
export function findingsOf({findings = []}: Page): {each: Array<{exhibit: Exhibit; caveat: string}>; shared: string} {
	const caveats = findings.map(({panel}) => panel.caveat ?? '');
	const shared = caveats.length > 1 && new Set(caveats).size === 1 ? caveats[0] : '';
	const isFirst = (at: number): boolean => !shared && caveats.indexOf(caveats[at]) === at;
	return {each: findings.map((exhibit, at) => ({exhibit, caveat: isFirst(at) ? caveats[at] : ''})), shared};
}

/** An exhibit's panel under its heading, with a caption that repeats neither that nor itself. */
export function headedPanel({panel, heading = panel.headline}: Exhibit): Panel {
	if (!hasFinding(panel)) return {...panel, headline: heading};
	return {
		...panel,
		headline: heading,
		title: heading.startsWith(panel.title) && !heading.endsWith('.') ? heading : panel.title,
	};
}

export const headingOf = (panel: Panel): string => (hasFinding(panel) ? panel.headline : panel.title);

/** Where `--top` or `--where` has left rows out. A chart says so itself. */
export const cutNote = ({rows, allRows}: Panel): string =>
	allRows ? t('Shown: {kept, number} of {all, number} rows.', {kept: rows.length, all: allRows}) : '';

const mostColumns = 8;

/** A table that stands in for a chart should fit the page, so a wide one leaves its details to its CSV. */
export const withFewerColumns = (panel: Panel): Panel =>
	shownColumns(panel).length > mostColumns ? {...panel, columns: withoutDetails(panel)} : panel;

export const figureName = (number: number): string => t('Figure {number}', {number});

interface BackMatter {
	sources: string[];
	method: NoteGroup[];
	/** Each with the figures that it remakes. */
	commands: Array<{figures: string; command: string}>;
}

/** "Figures 1–3, 5". */
function figuresNamed(numbers: number[]): string {
	if (numbers.length === 1) return figureName(numbers[0]);
	const starts = numbers.filter(number => !numbers.includes(number - 1));
	const ends = numbers.filter(number => !numbers.includes(number + 1));
	const runs = starts.map((start, at) => (start === ends[at] ? start : `${start}–${ends[at]}`));
	return t('Figures {numbers}', {numbers: runs.join(', ')});
}

/** What a page ends with. */
export function backMatterOf(page: Page): BackMatter {
	const exhibits = exhibitsOf(page);
	const panels = exhibits.map(({panel}) => panel);
	const named = (isOwner: (exhibit: Exhibit) => boolean): string =>
		exhibits.length > 1 ? figuresNamed(exhibits.flatMap((exhibit, at) => (isOwner(exhibit) ? at + 1 : []))) : '';
	return {
		sources: [...new Set(panels.map(creditOf))].filter(Boolean),
		method: closingNotes(panels, owners => named(({panel}) => owners.includes(panel))),
		commands: [...new Set(exhibits.flatMap(({command}) => command ?? []))].map(command => ({
			figures: named(exhibit => exhibit.command === command),
			command,
		})),
	};
}

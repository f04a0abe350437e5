// A headline is written to stand alone. Ten of them on one page repeat themselves, so a briefing edits them.
import {greatest, least} from 'd3-array';
import {t} from '../../language/messages.ts';
import {categoryNames} from '../../model/categories.ts';
import type {Filters} from '../../model/filters.ts';
import {networkName, networkOf} from '../../model/network.ts';
import {columnOf, type Panel, type Row} from '../../model/panel.ts';
import {formatCell, withUnit} from '../../render/format-cell.ts';
import {isMarked} from '../../render/marks.ts';
import type {Exhibit} from '../../render/page.ts';
import {filterPhrases} from '../../views/run-view.ts';

/** What a figure is narrowed to: its places, kinds of rider, days and hours. */
const scopeOf = ({covers}: Panel, without: Filters = {}): string[] =>
	filterPhrases({...covers, network: undefined, period: undefined, ...without});

const bracketed = (scope: string[]): string => (scope.length > 0 ? ` (${scope.join(', ')})` : '');

/**
 * For bars of changes: the largest gain and loss, in place of the change of the whole. `--top` keeps the largest
 * changes, so those found here are the largest of all; `--where` and `--sort` may not.
 */
export function withExtremes(panel: Panel): Panel {
	const {chart, filters, dates} = panel;
	if (chart?.kind !== 'bars' || chart.value !== 'change' || filters.where || filters.sort || !dates) return panel;
	const rows = panel.rows.filter(row => !isMarked(panel, row));
	const changeOf = (row: Row): number => Number(row[chart.value]);
	const [gained, lost] = [1, -1].map(sign => rows.filter(row => sign * changeOf(row) >= 0.5));
	const cell = (row: Row, key: string): string => formatCell(row[key], columnOf(panel, key));
	const [gain, loss] = [greatest(gained, changeOf), least(lost, changeOf)].map(
		row => row && `${cell(row, chart.label)} (${withUnit(cell(row, chart.value), chart.unit)})`,
	);
	if (rows.length < 2 || !(gain || loss)) return panel;
	const finding = !gain
		? t('Largest loss in {dates}: {loss}.', {dates, loss: loss ?? ''})
		: loss
			? t('Largest gain in {dates}: {gain}. Largest loss: {loss}.', {dates, gain, loss})
			: t('Largest gain in {dates}: {gain}.', {dates, gain});
	const skipped =
		rows.length < panel.rows.length ? t('That leaves out places where riders may only have changed gates.') : '';
	const headline = `${`${finding} ${skipped}`.trim().slice(0, -1)}${bracketed(scopeOf(panel))}.`;
	return {...panel, headline, notes: [panel.headline, ...panel.notes]};
}

/** Takes `subject` out of the bracket that closes a headline, and leaves the rest of that bracket. */
function withoutSubject(panel: Panel, headline: string, subject: string): string {
	const at = headline.lastIndexOf(` (${subject}`);
	if (at < 0) return headline;
	const [start, rest] = [headline.slice(0, at), headline.slice(at + subject.length + 2)];
	if (rest === ').') return `${start}.`;
	return scopeOf(panel).some(phrase => rest.startsWith(`, ${phrase}`)) ? `${start} (${rest.slice(2)}` : headline;
}

/** `runView` names a user's own city last in that bracket, and a page of one city has it at the top. */
function withoutCity({headline, filters: {network = ''}}: Panel): string {
	const end = `${networkName(network)}).`;
	if (!networkOf(network).isUsers || !headline.endsWith(end)) return headline;
	const start = headline.slice(0, -end.length);
	return `${start.slice(0, -2)}${start.endsWith(' (') ? '.' : ').'}`;
}

function scopedTitle(panel: Panel, subject?: string): string {
	const {title, covers: {category} = {}} = panel;
	const named = category && title.includes(categoryNames(category)) ? {category: undefined} : {};
	return title + bracketed(scopeOf(panel, named).filter(phrase => phrase !== subject));
}

/**
 * A figure whose finding has been told goes by its title. A heading is also a picture's alternative text, so it keeps
 * all that narrows the figure but for `subject`, the "route 2" that the page's own title has.
 */
export function setHeadings(exhibits: Exhibit[], subject?: string): void {
	const told = new Set<string>();
	const isOfOneNetwork = new Set(exhibits.map(({panel}) => panel.filters.network)).size === 1;
	for (const exhibit of exhibits) {
		const {panel} = exhibit;
		const headline = isOfOneNetwork ? withoutCity(panel) : panel.headline;
		if (told.has(panel.headline) || exhibit.heading === panel.title) exhibit.heading = scopedTitle(panel, subject);
		else if (subject) exhibit.heading = withoutSubject(panel, headline, subject);
		else if (headline !== panel.headline) exhibit.heading = headline;
		told.add(panel.headline);
	}
}

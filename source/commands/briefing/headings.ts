// A headline is written to stand alone. Ten of them on one page repeat themselves, so a briefing edits them.
import {greatest, least} from 'd3-array';
import {t} from '../../language/messages.ts';
import {columnOf, type Panel, type Row} from '../../model/panel.ts';
import {formatCell, withUnit} from '../../render/format-cell.ts';
import {isMarked} from '../../render/marks.ts';
import type {Exhibit} from '../../render/page.ts';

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
	return {...panel, headline: `${finding} ${skipped}`.trim(), notes: [panel.headline, ...panel.notes]};
}

/**
 * A figure whose finding has been told goes by its title. The others drop the closing "(route 2)" that the whole page
 * is about, since the caption under each says it again.
 */
export function setHeadings(exhibits: Exhibit[], scope: string[]): void {
	const told = new Set<string>();
	const ending = ` (${scope.join(', ')}).`;
	for (const exhibit of exhibits) {
		const {headline, title} = exhibit.panel;
		if (told.has(headline)) exhibit.heading = title;
		else if (headline.endsWith(ending)) exhibit.heading ??= `${headline.slice(0, -ending.length)}.`;
		told.add(headline);
	}
}

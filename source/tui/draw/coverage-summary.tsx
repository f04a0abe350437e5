import {group, sum} from 'd3-array';
import {renderToString} from 'ink';
import {monthOf} from '../../model/calendar.ts';
import type {Network} from '../../model/network.ts';
import {parseSpan} from '../../model/period.ts';
import {grouped} from '../../model/wording.ts';
import type {Theme} from '../../render/theme.ts';
import type {Library} from '../library.ts';
import {PlainTable} from './plain-table.tsx';

/** One line for each of the network's datasets, whatever the filters. */
export function coverageSummary(library: Library, network: Network, theme: Theme): string[] {
	return library.remember(`summary of ${network} on ${theme.background}`, () => {
		const dated = library.panels('coverage', {network})[0].rows.filter(row => row.period && row.days);
		const rows = [...group(dated, row => String(row.dataset))].map(([dataset, months]) => {
			const [first, last] = [months[0], months[months.length - 1]].map(row => String(row.period));
			const days = sum(months, row => Number(row.days));
			return {
				Dataset: dataset,
				From: first,
				To: last,
				Months: grouped(months.length),
				Days: grouped(days),
				'Months missing': grouped(monthOf(parseSpan(last).to) - monthOf(parseSpan(first).from) + 1 - months.length),
			};
		});
		if (rows.length === 0) return [];
		return renderToString(<PlainTable rows={rows} heading={theme.dim} firstColumn={theme.bold} />, {columns: 80}).split(
			'\n',
		);
	});
}

import {group, sum} from 'd3-array';
import {renderToString} from 'ink';
import {listed} from '../../language/messages.ts';
import {monthOf} from '../../model/calendar.ts';
import {UsageError} from '../../model/errors.ts';
import {type Network, networkOf} from '../../model/network.ts';
import {parseSpan} from '../../model/period.ts';
import type {Place} from '../../model/place.ts';
import {grouped} from '../../model/wording.ts';
import {joinFitting, widthOf} from '../../render/text.ts';
import {lineColour, type Theme} from '../../render/theme.ts';
import type {NetworkFilters} from '../../views/view.ts';
import type {Library} from '../library.ts';
import {PlainTable} from './plain-table.tsx';

function placeNamed(library: Library, network: Network, name: string): Place | undefined {
	try {
		return library.data.ridership(network).stations.findPlace(name);
	} catch (error) {
		if (error instanceof UsageError) return undefined;
		throw error;
	}
}

/** The top of a station's page: its names, routes and rank. */
export function stationFacts(library: Library, filters: NetworkFilters, width: number, theme: Theme): string[] {
	const {network, station: [name] = [], period, days, hours, season, daypart, measure, names} = filters;
	const title = theme.bold(theme.text(name));
	const place = networkOf(network).gates && placeNamed(library, network, name);
	if (!place) return [` ${title}`];
	const badges = place.routes.map(route => {
		const colour = theme.depth === 'none' ? undefined : lineColour(network, route);
		return colour ? theme.fill(colour)(` ${theme.text(route)} `) : `[${theme.text(route)}]`;
	});
	const {rows} = library.panels('ranking', {network, period, days, hours, season, daypart, measure, names})[0];
	const rank = rows.findIndex(row => row.station === name);
	const standing =
		rank < 0
			? []
			: [
					`${theme.dim('Rank')} ${theme.bold(grouped(rank + 1))} ${theme.dim(`of ${grouped(rows.length)}`)}`,
					`${theme.bold(grouped(Number(rows[rank].daily_average)))} ${theme.dim('a day')}`,
				];
	const others = [...new Set([place.name, ...Object.values(place.translations ?? {})])].filter(
		other => !name.startsWith(other),
	);
	const former = place.formerNames?.length ? [`${theme.dim('Formerly')} ${theme.text(listed(place.formerNames))}`] : [];
	const first = [title, badges.join(' '), theme.dim(theme.text(others.join(' · ')))].filter(Boolean);
	const second = [...standing, ...former];
	const isOneLine = widthOf([...first, ...second].join('   ')) < width;
	return (isOneLine ? [[...first, ...second]] : [first, second]).map(
		parts => ` ${joinFitting(parts, width - 1, '   ')}`,
	);
}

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

import {group, range, sum} from 'd3-array';
import {renderToString} from 'ink';
import {describeMonth, describePeriod, monthInWords} from '../../language/dates.ts';
import {say, t} from '../../language/messages.ts';
import {type Month, monthOf} from '../../model/calendar.ts';
import {attempt, UsageError} from '../../model/errors.ts';
import {describeHours} from '../../model/hours.ts';
import {type Network, networkOf, networks} from '../../model/network.ts';
import {parseSpan} from '../../model/period.ts';
import type {Place} from '../../model/place.ts';
import {grouped} from '../../model/wording.ts';
import {extentOf} from '../../render/geometry/extent.ts';
import {joinFitting, padEnd, padStart, widthOf, wrap} from '../../render/text.ts';
import {lineColour, type Theme} from '../../render/theme.ts';
import {lackNames} from '../../views/ridership/lacking.ts';
import type {NetworkFilters} from '../../views/view.ts';
import type {Library} from '../library.ts';
import type {Play} from '../state.ts';
import {PlainTable} from './plain-table.tsx';

function placeNamed(library: Library, network: Network, name: string): Place | undefined {
	const found = attempt(() => library.data.ridership(network).stations.findPlace(name));
	return found instanceof UsageError ? undefined : found;
}

/** The top of a station's page: its names, routes and rank. */
export function stationFacts(library: Library, filters: NetworkFilters, width: number, theme: Theme): string[] {
	const {network, station: [name] = [], category, period, days, hours, season, daypart, measure, names} = filters;
	const title = theme.bold(theme.text(name));
	const place = networkOf(network).gates && placeNamed(library, network, name);
	if (!place) return [` ${title}`];
	const badges = place.routes.map(own => {
		const route = library.stations(network).lineName(own, names);
		const colour = theme.depth === 'none' ? undefined : lineColour(network, route);
		return colour ? theme.fill(colour)(` ${theme.text(route)} `) : `[${theme.text(route)}]`;
	});
	const {rows} = library.panels('ranking', {
		network,
		category,
		period,
		days,
		hours,
		season,
		daypart,
		measure,
		names,
	})[0];
	const rank = rows.findIndex(row => row.station === name);
	const standing =
		rank < 0
			? []
			: [
					t('Rank {rank} of {count, number}', {rank: theme.bold(grouped(rank + 1)), count: rows.length}),
					t('{count} a day##at a station', {count: theme.bold(grouped(Number(rows[rank].daily_average)))}),
				];
	const others = [...new Set([place.name, ...Object.values(place.translations ?? {})])].filter(
		other => !name.startsWith(other),
	);
	const former = place.formerNames?.length
		? [theme.dim(theme.text(t('Formerly {names, list}', {names: place.formerNames})))]
		: [];
	const first = [title, badges.join(' '), theme.dim(theme.text(others.join(' · ')))].filter(Boolean);
	const areas = library.stations(network).areaSets.flatMap(set => set.areaOf(place, names) ?? []);
	const second = [...standing, ...(areas.length > 0 ? [theme.text(areas.join(' · '))] : []), ...former];
	const isOneLine = widthOf([...first, ...second].join('   ')) < width;
	return (isOneLine ? [[...first, ...second]] : [first, second]).map(
		parts => ` ${joinFitting(parts, width - 1, '   ')}`,
	);
}

/** On the sample: the command that downloads each network that has one. */
export function waysToRealData(width: number, theme: Theme): string[] {
	const ways = networks.flatMap(({examples}) => examples?.fetch?.[0]?.replace('subway-tui ', '') ?? []);
	const text = t('Or run subway-tui {ways, list, or}', {ways});
	return ways.length > 0 ? wrap(theme.text(text), width - 2).map(line => ` ${theme.dim(line)}`) : [];
}

/** The months from first to last in at most `width` cells: solid where all have data, faint where none has. */
function monthsStrip(have: Set<Month>, first: Month, last: Month, width: number, theme: Theme): string {
	const step = Math.ceil((last - first + 1) / width);
	const [none, some, all] = theme.isAscii ? '.+#' : '·▂▆';
	return range(first, last + 1, step)
		.map(start => {
			const months = range(start, Math.min(start + step, last + 1));
			const count = months.filter(month => have.has(month)).length;
			return count === 0 ? theme.border(none) : theme.accent(count < months.length ? some : all);
		})
		.join('');
}

/** One line for each of the network's datasets, whatever the filters. */
export function coverageSummary(library: Library, network: Network, width: number, theme: Theme): string[] {
	return library.remember(`summary of ${network} in ${width} on ${theme.background}`, () => {
		const dated = library.panels('coverage', {network})[0].rows.filter(row => row.period && row.days);
		const datasets = [...group(dated, row => String(row.dataset))];
		const rows = datasets.map(([dataset, months]) => {
			const [first, last] = [months[0], months[months.length - 1]].map(row => parseSpan(String(row.period)));
			const days = sum(months, row => Number(row.days));
			const missing = monthOf(last.to) - monthOf(first.from) + 1 - months.length;
			return [
				dataset,
				describePeriod(first),
				describePeriod(last),
				...[months.length, days, missing].map(count => grouped(count)),
			];
		});
		if (rows.length === 0) return [];
		const headings = [
			t('Dataset##coverage'),
			t('From##coverage'),
			t('To##coverage'),
			t('Months##coverage'),
			t('Days##coverage'),
			t('Months missing##coverage'),
		];
		const table = <PlainTable headings={headings} rows={rows} heading={theme.dim} firstColumn={theme.bold} />;
		const lines = renderToString(table, {columns: 80}).split('\n');
		const start = Math.max(...lines.map(line => widthOf(line.trimEnd()))) + 2;
		const held = datasets.map(([, own]) => new Set(own.map(row => monthOf(parseSpan(String(row.period)).from))));
		const {least, most} = extentOf(held.flatMap(own => [...own]));
		const strips =
			width - start > 20 && most > least
				? held.map(own => monthsStrip(own, least, most, width - start - 1, theme))
				: [];
		const [from, to] = [least, most].map(month => describeMonth(month));
		const rest = widthOf(strips[0] ?? '') - widthOf(from);
		const beside = [theme.dim(rest > widthOf(to) ? from + padStart(to, rest) : ''), ...strips];
		const names = networkOf(network).gates ? lackNames(library.data.ridership(network)) : [];
		const lack = t('Not in these files: {names}. Press i on Coverage for the files that would bring them.', {
			names: names.map(say),
		});
		return [
			...lines.map((line, y) =>
				strips.length > 0 && y < beside.length ? padEnd(line.trimEnd(), start) + beside[y] : line,
			),
			...(names.length > 0 ? wrap(theme.text(lack), width - 2).map(line => ` ${theme.dim(line)}`) : []),
		];
	});
}

/** The hour or month that is playing, and how far through the run it is. */
export function clockLine({across, frames, at, isPaused}: Play, width: number, theme: Theme): string {
	const names = frames.map(frame =>
		across === 'hours' ? describeHours({from: frame, to: frame + 1}) : monthInWords(frame),
	);
	const clock = theme.text(` ${isPaused ? '║' : '▸'} ${padEnd(names[at], Math.max(...names.map(widthOf)))} `);
	const length = width - widthOf(clock) - 4;
	const past = Math.round((at / (frames.length - 1)) * (length - 1));
	const track = theme.accent(`${'━'.repeat(past)}●`) + theme.border('─'.repeat(length - 1 - past));
	return ` ${theme.highlighted(clock)}  ${track}`;
}

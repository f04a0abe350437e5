// `--compare --by area`: which parts of a city gained, and which have not recovered.

import {groups, rollup, sum} from 'd3-array';
import {datesInWords} from '../../language/dates.ts';
import {msg, t, words} from '../../language/messages.ts';
import type {Column} from '../../model/panel.ts';
import type {Stop} from '../../model/place.ts';
import type {Ridership} from '../../query/ridership.ts';
import {byArea} from '../ridership/areas.ts';
import {type Comparison, type Pair, percentChange, totalPair} from './fair.ts';
import {changeValues, gatesColumn, hasUncounted, withKindsOfDay} from './telling.ts';

const [stationsChanged, lineNotCounted] = words('gates', ['stations changed', 'line not counted']);

/** The shares of an area's riders from which gates that came or went, or that no file counts, can explain its change. */
const least = {moved: 0.03, beside: 0.3};

export const areaGatesColumn: Column = {
	...gatesColumn,
	definition: msg(
		'The area gained or lost stations, or its busy ones have a line that the files do not count. Its riders may only have changed gates.',
	),
};

export const areaGatesLegend = (): string =>
	t('* The area gained or lost stations, or has a line that is not counted: its riders may only have changed gates.');

const gateKey = ({lines, place}: Stop): string => `${lines} ${place.name}`;

type AreaChange = Pair & {label: string | null; gates: string | null};

/** The furthest below its baseline first, since areas differ too much in size for counts to say how each has fared. */
export function ofAreas(ridership: Ridership, {kept, apart, filters, narrower}: Comparison): AreaChange[] {
	const areaOf = byArea(ridership, filters);
	const seen = apart.filter(gates => !narrower || gates[narrower] !== null);
	// Files of a part of the network cannot show that riders moved to the rest of it.
	const counted = new Set([...kept, ...seen].map(({gate}) => gateKey(gate.stop)));
	const unseen = narrower ? ridership.stations.select(filters).filter(stop => !counted.has(gateKey(stop))) : [];
	const partlyCounted = new Set(unseen.map(stop => areaOf(stop)));
	const moved = rollup(
		seen,
		gates => sum(gates, ({before, after}) => Math.max(before ?? 0, after ?? 0)),
		({gate}) => areaOf(gate.stop),
	);
	const order = (change: AreaChange): number =>
		change.label === null ? Number.MAX_VALUE : (percentChange(change) ?? Number.MAX_SAFE_INTEGER);
	return groups(kept, ({gate}) => areaOf(gate.stop))
		.map(([label, own]) => {
			const pair = totalPair(own);
			const beside = totalPair(own.filter(({gate}) => hasUncounted(gate.place)));
			const hasMoved = (moved.get(label) ?? 0) > least.moved * pair.after;
			const isBeside = partlyCounted.has(label) || beside.before > least.beside * pair.before;
			const gates = hasMoved ? stationsChanged : isBeside ? lineNotCounted : null;
			return {label, ...pair, gates};
		})
		.sort((a, b) => order(a) - order(b));
}

/** Undefined where fewer than two areas have a percentage. It names no marked area, and `skipped` is the caveat that does. */
export function areaFinding(
	ridership: Ridership,
	comparison: Comparison,
	subject: string,
): {headline: string; skipped?: string} | undefined {
	const areas = ofAreas(ridership, comparison).filter(area => area.label !== null && percentChange(area) !== null);
	if (areas.length < 2) return undefined;
	const going = (way: string): AreaChange[] => areas.filter(area => changeValues(comparison, area).way === way);
	const below = going('down');
	const movers = below.length > 0 ? below : going('up').reverse();
	const named = movers.find(area => !area.gates);
	const skipped = movers.slice(0, named && movers.indexOf(named)).map(({label}) => String(label));
	const {size, way, baseline, fairness} = changeValues(comparison, named);
	const dates = datesInWords(comparison.days.dates[1]);
	const count = t(
		'{subject} in {dates} stood below {baseline} in {below, plural, =0 {none} other {#}} of {all, number} areas, {fairness, select, full {like for like} months {from month totals whose days cannot be matched} season {but the seasons differ} other {but the seasons differ and the days cannot be matched}}.',
		{subject, dates, baseline, below: below.length, all: areas.length, fairness},
	);
	const mover = named && {area: String(named.label), way, size: Math.abs(size)};
	const most =
		mover &&
		(skipped.length > 0
			? t(
					'Of those with unchanged gates, {area} {way, select, up {rose} other {fell}} most, by {size, percent}.',
					mover,
				)
			: t('{area} {way, select, up {rose} other {fell}} most, by {size, percent}.', mover));
	return {
		headline: withKindsOfDay(most ? `${count} ${most}` : count, comparison),
		skipped:
			skipped.length > 0
				? t('The largest changes, in {skipped, list, 4}, may be riders who only changed gates.', {skipped})
				: undefined,
	};
}

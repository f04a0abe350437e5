// `--compare --by area`: which parts of a city gained, and which have not recovered.

import {rollup, sum} from 'd3-array';
import {datesInWords} from '../../language/dates.ts';
import {msg, t, words} from '../../language/messages.ts';
import type {Column} from '../../model/panel.ts';
import type {Ridership} from '../../query/ridership.ts';
import {byArea} from '../ridership/areas.ts';
import {type Comparison, type Pair, percentChange, totalPair} from './fair.ts';
import {changeValues, withKindsOfDay} from './telling.ts';

const [stationsChanged] = words('gates', ['stations changed']);

/** Gates with this share of an area's riders can have moved its change by opening or closing. */
const leastMoved = 0.03;

export const areaGatesColumn: Column = {
	key: 'gates',
	label: msg('Gates'),
	type: 'text',
	words: 'gates',
	isOptional: true,
	isDetail: true,
	definition: msg(
		'Gates that only one period counts, and that are left out, have at least {share, percent, 0} as many riders as the rest of the area.',
		{share: 100 * leastMoved},
	),
};

export const areaGatesLegend = (): string =>
	t('* The area gained or lost stations or lines, which are left out: its riders may only have changed gates.');

type AreaChange = Pair & {label: string | null; gates: string | null};

/** The furthest below its baseline first, since areas differ too much in size for counts to say how each has fared. */
export function ofAreas(ridership: Ridership, {kept, apart, filters}: Comparison): AreaChange[] {
	const areaOf = byArea(ridership, filters);
	const moved = rollup(
		apart,
		gates => sum(gates, ({before, after}) => Math.max(before ?? 0, after ?? 0)),
		({gate}) => areaOf(gate.stop),
	);
	const order = (change: AreaChange): number =>
		change.label === null ? Number.MAX_VALUE : (percentChange(change) ?? Number.MAX_SAFE_INTEGER);
	return [...rollup(kept, totalPair, ({gate}) => areaOf(gate.stop))]
		.map(([label, pair]) => ({
			label,
			...pair,
			gates: (moved.get(label) ?? 0) > leastMoved * pair.after ? stationsChanged : null,
		}))
		.sort((a, b) => order(a) - order(b));
}

/** Undefined where fewer than two areas have a percentage. With it comes the doubt about the area that it names. */
export function areaFinding(
	ridership: Ridership,
	comparison: Comparison,
	subject: string,
): {headline: string; caveats: string[]} | undefined {
	const areas = ofAreas(ridership, comparison).filter(area => area.label !== null && percentChange(area) !== null);
	if (areas.length < 2) return undefined;
	const below = areas.filter(area => changeValues(comparison, area).way === 'down').length;
	const named = below > 0 ? areas[0] : areas[areas.length - 1];
	const {size, baseline, fairness} = changeValues(comparison, named);
	const [area, dates] = [String(named.label), datesInWords(comparison.days.dates[1])];
	const headline = t(
		'{subject} in {dates} stood below {baseline} in {below, plural, =0 {none} other {#}} of {all, number} areas, {fairness, select, full {like for like} months {from month totals whose days cannot be matched} season {but the seasons differ} other {but the seasons differ and the days cannot be matched}}; {area} {below, plural, =0 {rose} other {fell}} most, by {size, percent}.',
		{subject, dates, baseline, below, all: areas.length, fairness, area, size: Math.abs(size)},
	);
	const doubt = t(
		'{area} gained or lost stations or lines, which are left out: its riders may only have changed gates.',
		{area},
	);
	return {headline: withKindsOfDay(headline, comparison), caveats: named.gates ? [doubt] : []};
}

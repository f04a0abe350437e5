import {msg, type Wording} from '../../language/messages.ts';
import type {Filters} from '../../model/filters.ts';
import {spanOfMonth} from '../../model/period.ts';
import {remembered} from '../../model/remembered.ts';
import type {Ridership} from '../../query/ridership.ts';
import {changeOf} from '../../views/comparing/baselines.ts';
import {latestMonthOf} from '../../views/ridership/dates-covered.ts';
import {has} from '../../views/ridership/lacking.ts';
import {above, beside, type Layout, type Source, type Tab, type ViewPane} from '../layout.ts';
import {anomalies, isOneStation, map, trend} from './ridership.ts';

/** The figures are of whole days, so the panes beside them are too. */
const wholeDays = ({days, season, hours, daypart, ...filters}: Filters): Filters => filters;

const ofMonth = {usualDates: 'month', says: 'nothing', adjust: wholeDays} as const;

const part = (by: string, name: Wording): ViewPane => ({
	...ofMonth,
	id: `home-${by}`,
	name,
	view: 'summary',
	groupings: [by],
});

const sources: Record<string, Source[]> = {
	level: [{tab: 'trend', pane: 'trend', isAllTime: true}],
	change: [{tab: 'insights', pane: 'compare'}],
	recovery: [{tab: 'trend', pane: 'recovery', isAllTime: true}],
	'busiest-day': [{tab: 'trend', pane: 'calendar'}],
	'busiest-hour': [{tab: 'hours', pane: 'hourly'}],
};

const hasEarlierYear = remembered((ridership: Ridership): boolean => {
	const month = latestMonthOf(ridership.select({}));
	return month !== undefined && changeOf(ridership, {network: ridership.network}, spanOfMonth(month)) !== undefined;
}, new WeakMap());

const figures: ViewPane = {
	...part('figure', msg('At a glance##tab or pane')),
	tiles: ({figure}) => sources[String(figure)] ?? [],
};
const busiest = part('station', msg('Busiest stations##tab or pane'));
const [rising, falling] = [
	part('rising', msg('Rising##tab or pane')),
	part('falling', msg('Falling##tab or pane')),
].map((pane): ViewPane => ({...pane, isExtra: true, fits: hasEarlierYear, isIdle: isOneStation}));
const unusual: ViewPane = {...anomalies, ...ofMonth, id: 'home-unusual', says: 'headline', isExtra: true};

const picture: Layout = above(
	{
		...map,
		...ofMonth,
		id: 'home-map',
		isExtra: true,
		adjust: (filters, data) => wholeDays(map.adjust?.(filters, data) ?? filters),
	},
	{...trend, id: 'home-trend', says: 'nothing', isExtra: true, fits: ridership => !has(ridership, 'positions')},
);

export const home: Tab = {
	id: 'home',
	name: msg('Home##tab or pane'),
	usualDates: 'month',
	roomy: [above(figures, beside(picture, above(above(busiest, beside(rising, falling), 0.62), unusual, -7)), 6)],
	compact: [above(figures, above(beside(picture, above(busiest, beside(rising, falling), -5), 0.42), unusual, -3), 4)],
};

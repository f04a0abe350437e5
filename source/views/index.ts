import {compare} from './comparing/compare.ts';
import {coverage} from './coverage.ts';
import {anomalies} from './insights/anomalies.ts';
import {character} from './insights/character.ts';
import {correlate} from './insights/correlate.ts';
import {forecast} from './insights/forecast.ts';
import {shortlist} from './insights/shortlist.ts';
import {site} from './insights/site.ts';
import {summary} from './insights/summary.ts';
import {overview} from './overview.ts';
import {ownViews} from './own-views.ts';
import {along} from './ridership/along.ts';
import {hourly} from './ridership/by-hour.ts';
import {categories} from './ridership/categories.ts';
import {heatmap} from './ridership/heatmap.ts';
import {contribution, lines} from './ridership/lines.ts';
import {map} from './ridership/map.ts';
import {netflow} from './ridership/netflow.ts';
import {ranking, transfers} from './ridership/ranking.ts';
import {rush} from './ridership/rush.ts';
import {seasons} from './ridership/seasons.ts';
import {trend} from './ridership/trend.ts';
import {weekday} from './ridership/weekday.ts';
import {changing} from './trains/changing.ts';
import {crowding} from './trains/crowding.ts';
import {withCrowding} from './trains/crowding-map.ts';
import {journey} from './trains/journey.ts';
import type {View} from './view.ts';

/** Every view, in the order that `report` prints them. Each is a flag of the same name. */
export const views: readonly View[] = [
	overview,
	summary,
	trend,
	lines,
	ranking,
	along,
	categories,
	weekday,
	hourly,
	heatmap,
	rush,
	transfers,
	changing,
	netflow,
	contribution,
	seasons,
	withCrowding(map),
	crowding,
	journey,
	...[...ownViews.values()].flatMap(own => own.views ?? []),
	compare,
	anomalies,
	character,
	forecast,
	shortlist,
	site,
	correlate,
	coverage,
];

export function viewNamed(name: string): View {
	const view = views.find(candidate => candidate.name === name);
	if (!view) throw new Error(`There is no view called ${name}`);
	return view;
}

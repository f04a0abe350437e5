import {netherlandsViews} from '../networks/netherlands/views/index.ts';
import {nycViews} from '../networks/nyc/views/index.ts';
import {coverage} from './coverage.ts';
import {hoursViews} from './hours/index.ts';
import {insightViews} from './insights/index.ts';
import {overview} from './overview.ts';
import {lines} from './ridership/lines.ts';
import {ranking} from './ridership/ranking.ts';
import {trend} from './ridership/trend.ts';
import {weekday} from './ridership/weekday.ts';
import type {View} from './view.ts';

/** Every view, in the order that `report` prints them. Each is a flag of the same name. */
export const views: readonly View[] = [
	overview,
	trend,
	lines,
	ranking,
	weekday,
	...hoursViews,
	...nycViews,
	...netherlandsViews,
	...insightViews,
	coverage,
];

export function viewNamed(name: string): View {
	const view = views.find(candidate => candidate.name === name);
	if (!view) throw new Error(`There is no view called ${name}`);
	return view;
}

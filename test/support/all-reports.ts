import {join} from 'node:path';
import {formatDay} from '../../source/model/calendar.ts';
import {networks} from '../../source/model/network.ts';
import {views} from '../../source/views/index.ts';
import {daysOf} from '../insights/made-up-city.ts';
import type {App} from './app.ts';
import {projectRoot} from './shared.ts';

/** Gives an app what `reports` need. */
export async function prepareReports(app: App) {
	await app.ok('import', join(projectRoot, 'data', 'sample'));
	app.write(
		'rain.csv',
		`date,강수\n${daysOf('2019..2025')
			.map(day => `${formatDay(day)},${day % 5}`)
			.join('\n')}`,
	);
}

const needs = {
	journey: ['신림,역삼'],
	compare: ['last-year'],
	correlate: ['rain.csv'],
	site: ['--near', '37.5,127.03', '--radius', '99000'],
};

/** Every view, in every grouping, for every network that it serves. */
const allReports = views.flatMap(view =>
	networks
		.filter(view.serves)
		.flatMap(({id}) =>
			(view.groupings ?? [undefined]).map(by =>
				['report', `--${view.name}`, ...(needs[view.name] ?? []), '--network', id, ...(by ? ['--by', by] : [])].join(
					' ',
				),
			),
		),
);
/** The sample's New York has no station list, and so no boroughs. */
export const reports = allReports.filter(line => !line.endsWith('nyc --by area'));

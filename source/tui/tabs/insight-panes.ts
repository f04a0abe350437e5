import {above, beside, type Layout} from '../layout.ts';
import {withBaseline, withRecoveryBaseline} from './baseline.ts';
import type {Tab, ViewPane} from './tab.ts';

const insight = (view: string, name: string): ViewPane => ({id: view, name, view, isSlow: true});

export const recovery: ViewPane = {
	...insight('compare', 'Recovery'),
	id: 'recovery',
	groupings: ['month'],
	adjust: withRecoveryBaseline,
};
const compare: ViewPane = {
	...insight('compare', 'Change'),
	groupings: ['station', 'line', 'weekday', 'hour', 'opened-closed'],
	adjust: withBaseline,
};
const anomalies = insight('anomalies', 'Unusual days');
const character = insight('character', 'Character');
const forecast = insight('forecast', 'Forecast');
const correlate = insight('correlate', 'Correlation');

const [site, days, hours, months] = ['Shop site', 'Site by day', 'Site by hour', 'Site trend'].map(
	(name, part): ViewPane => ({
		...insight('site', name),
		id: `site-${part}`,
		part,
		lacks: ({station, near}) =>
			station || near ? undefined : 'Press S and choose a station, to see it as a site for a shop.',
	}),
);

export const roomySite: Layout = beside(above(site, above(days, months, 7), 12), hours, 0.6);
export const compactSite: Layout[] = [above(site, days, 0.6), beside(hours, months)];

export function insightsTab(hasSeries: boolean): Tab {
	const more = hasSeries ? [correlate] : [];
	return {
		id: 'insights',
		name: 'Insights',
		roomy: [above(beside(compare, anomalies), beside(forecast, character)), roomySite, ...more],
		compact: [compare, anomalies, forecast, character, ...compactSite, ...more],
	};
}

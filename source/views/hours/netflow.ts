import {wordFor} from '../../model/network.ts';
import type {Column} from '../../model/panel.ts';
import {caveatOn, caveats} from '../ridership/caveats.ts';
import {ridershipView} from '../ridership/ridership-view.ts';
import {byHour, hourColumns} from './by-hour.ts';
import {flowVerdicts} from './flow-verdicts.ts';
import {gateTaps} from './gate-taps.ts';

export const netflow = ridershipView({
	name: 'netflow',
	summary: 'Arrivals less departures by hour: residential, or a destination',
	needs: ['hourly'],
	alsoAccepts: ['split'],
	// A net flow is made of both measures.
	refuses: ['measure'],
	answer(ridership, filters) {
		const selection = ridership.hourly(filters);
		const rows = byHour(ridership, selection, filters, ({boardings, alightings, days}) => ({
			net: (alightings - boardings) / days,
		}));
		const difference = `${wordFor(filters.network, 'alightings')} less ${wordFor(filters.network, 'boardings')}`;
		const definition = `The hour's ${difference}, divided by the days that have data. Above zero, more arrive than leave.`;
		const net: Column = {key: 'net', label: 'Net a day', type: 'count', isSigned: true, definition};
		const notes = (): string[] => [
			...(filters.station
				? flowVerdicts(ridership, filters)
				: ['These are all the stations together. Choose one to see whether it is residential or a destination.']),
			'Above zero, more people arrive than leave.',
			...caveatOn(ridership, 'netFlow'),
			gateTaps,
			...caveats(ridership, selection),
		];
		return {
			title: `Net flow by hour: ${difference}`,
			columns: [...hourColumns(filters), net],
			rows,
			topBy: 'net',
			chart: {
				kind: 'line',
				x: 'hour',
				step: 'hour',
				series: [{value: 'net'}],
				split: filters.split,
				baseline: 0,
				unit: 'a day',
			},
			notes: rows.length > 0 ? notes() : [],
		};
	},
});

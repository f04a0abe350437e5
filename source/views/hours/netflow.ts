import type {Column} from '../../model/panel.ts';
import {caveats} from '../ridership/caveats.ts';
import {ridershipView} from '../ridership/ridership-view.ts';
import type {View} from '../view.ts';
import {byHour, hourColumns} from './by-hour.ts';
import {flowVerdicts} from './flow-verdicts.ts';
import {gateTaps} from './gate-taps.ts';

const view = ridershipView({
	name: 'netflow',
	summary: 'Arrivals less departures by hour: residential, or a destination',
	needs: ['hourly'],
	alsoAccepts: ['split'],
	answer(ridership, filters) {
		const selection = ridership.hourly(filters);
		const rows = byHour(ridership, selection, filters, ({boardings, alightings, days}) => ({
			net: (alightings - boardings) / days,
		}));
		const difference = ridership.network === 'nyc' ? 'exits less entries' : 'alightings less boardings';
		const definition = `The hour's ${difference}, divided by the days that have data. Above zero, more arrive than leave.`;
		const net: Column = {key: 'net', label: 'Net a day', type: 'count', isSigned: true, definition};
		const notes = (): string[] => [
			...(filters.station
				? flowVerdicts(ridership, filters)
				: ['These are all the stations together. Choose one to see whether it is residential or a destination.']),
			'Above zero, more people arrive than leave.',
			...(ridership.network === 'nyc'
				? ['Entries and exits are undercounted unequally: trust the shape, not the level.']
				: []),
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

// A net flow is made of both measures, so it cannot be narrowed to one.
export const netflow: View = {...view, accepts: view.accepts.filter(name => name !== 'measure')};

import type {MapClass} from '../../model/chart.ts';
import {grouped} from '../../model/wording.ts';

/** Fixed, so that any two maps compare. */
const bands = [
	{name: 'red', over: 50_000, colour: '#e31a1c'},
	{name: 'orange', over: 10_000, colour: '#ff8c00'},
	{name: 'yellow', over: 5000, colour: '#f2d21b'},
	{name: 'chartreuse', over: 1000, colour: '#7fd40a'},
	{name: 'cyan', over: Number.NEGATIVE_INFINITY, colour: '#19c3dc'},
];

export const bandClasses: MapClass[] = bands.map(({name, over, colour}, index) => ({
	name,
	colour,
	label: over > 0 ? `over ${grouped(over)}` : `up to ${grouped(bands[index - 1].over)}`,
}));

export function bandOf(dailyAverage: number): string {
	return bands[bands.findIndex(({over}) => dailyAverage > over)].name;
}

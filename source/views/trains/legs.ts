import {sum} from 'd3-array';
import {msg, t} from '../../language/messages.ts';
import type {Column} from '../../model/panel.ts';
import type {Trains} from '../../store/trains.ts';
import type {Answer, NetworkFilters} from '../view.ts';
import {assumed, minutesOf, type Step} from './quickest-path.ts';
import {type Namer, routeColumn} from './surveys.ts';

export interface Journey {
	trains: Trains;
	steps: Step[];
	from: string;
	to: string;
	name: Namer;
}

const minutesColumn: Column = {key: 'minutes', label: msg('Minutes'), type: 'count'};

/** Of a journey's first panel. */
export const leavingColumns: Column[] = [
	{key: 'time', label: msg('Leave at'), type: 'text'},
	{...minutesColumn, definition: msg('From boarding the first train to leaving the last, the same at every hour.')},
	{key: 'worst_pct', label: msg('Fullest'), type: 'percent', isOptional: true},
	{key: 'worst_at', label: msg('Leaving'), type: 'text', isOptional: true},
	{
		key: 'mean_pct',
		label: msg('Mean crowding'),
		type: 'percent',
		isOptional: true,
		definition: msg('Over the surveyed hops, each weighted by its time.'),
	},
];

/** Some of a journey's steps, in runs on one train. */
function ridesOf(steps: Step[]): Step[][] {
	const rides: Step[][] = [];
	for (const [index, step] of steps.entries()) {
		if (step.change || step.hop.from !== steps[index - 1]?.hop.to) rides.push([]);
		rides[rides.length - 1].push(step);
	}
	return rides;
}

const endsOf = (ride: Step[], name: Namer): Record<'line' | 'from' | 'to', string> => ({
	line: name.route(ride[0].hop.route),
	from: name.station(ride[0].hop.from),
	to: name.station(ride[ride.length - 1].hop.to),
});

/** "강남 to 판교 on 신분당선", for each run of these steps. */
export const stretches = ({name}: Journey, steps: Step[]): string[] =>
	ridesOf(steps).map(ride => t('{from} to {to} on {line}', endsOf(ride, name)));

export function legs({steps, from, to, name}: Journey, {network}: NetworkFilters): Answer {
	const rows = ridesOf(steps).map(ride => ({
		...endsOf(ride, name),
		towards: name.station(ride[0].hop.to),
		hops: ride.length,
		change_minutes: ride[0].change ? ride[0].change.seconds / 60 : null,
		minutes: sum(ride, step => step.seconds) / 60,
	}));
	const whole = {from, to, minutes: minutesOf(steps)};
	const estimated = steps.filter(step => step.isEstimated);
	const isPlaced = estimated.every(({hop}) => hop.from.position && hop.to.position);
	const counts = {count: estimated.length, hops: steps.length};
	const guesses = [
		isPlaced
			? t(
					'The times of {count, number} of {hops, plural, one {# hop} other {# hops}} are estimated from the coordinates.',
					counts,
				)
			: t(
					'The times of {count, number} of {hops, plural, one {# hop} other {# hops}} are rough guesses, for want of running times and coordinates.',
					counts,
				),
	];
	const guessedWalks = steps.filter(step => step.change?.isEstimated).map(({hop}) => name.station(hop.from));
	return {
		view: 'journey-legs',
		title: t('The quickest way'),
		headline:
			rows.length > 1
				? t('{from} to {to} takes about {minutes, number} min, changing at {stations, list}.', {
						...whole,
						stations: rows.slice(1).map(row => row.from),
					})
				: t('{from} to {to} takes about {minutes, number} min on {line}, with no change.', {
						...whole,
						line: rows[0].line,
					}),
		columns: [
			routeColumn,
			{key: 'from', label: msg('From##a station'), type: 'text'},
			{key: 'to', label: msg('To##a station'), type: 'text'},
			{key: 'towards', label: msg('Towards'), type: 'text', isDetail: true, definition: msg('The next station.')},
			{key: 'hops', label: msg('Hops'), type: 'count'},
			{key: 'change_minutes', label: msg('Walk and wait'), type: 'decimal', digits: 1, isOptional: true},
			{...minutesColumn, type: 'decimal', digits: 1},
		],
		rows,
		covers: {network},
		isArranged: true,
		caveats: estimated.length > 0 ? guesses : [],
		notes: [
			t(
				'Each hop has {stop, number} s added for its stop, and each change {wait, number} min for the wait. Timetables and express trains are not known.',
				{stop: assumed.stop, wait: assumed.wait / 60},
			),
			...(guessedWalks.length > 0
				? [
						t('The walk at {stations, list} is not known, and was taken as {walk, number} min.', {
							stations: guessedWalks,
							walk: assumed.walk / 60,
						}),
					]
				: []),
		],
	};
}

import {describeHours, includesHour, rushHours} from '../../model/hours.ts';
import type {Column} from '../../model/panel.ts';
import type {Ridership} from '../../query/ridership.ts';
import {measured, type Selection} from '../../query/selection.ts';
import type {Answer, NetworkFilters} from '../view.ts';
import {byKind, columnOfKind} from './groupings.ts';
import {ridershipView} from './ridership-view.ts';
import {figureColumns, figuresOf, measureName, measureTitle, ranked, shareColumn, withShares} from './totals.ts';

const bands = ['morning', 'evening', 'other'] as const;
type Band = (typeof bands)[number];

const [morning, evening] = [rushHours.morning, rushHours.evening].map(describeHours);
const bandNote = `The morning rush is ${morning} and the evening rush ${evening}.`;

function bandOf(hour: number): Band {
	if (includesHour(rushHours.morning, hour)) return 'morning';
	return includesHour(rushHours.evening, hour) ? 'evening' : 'other';
}

function overall(selection: Selection, filters: NetworkFilters): Answer {
	const rows = selection
		.totals({hour: bandOf})
		.sort((a, b) => bands.indexOf(a.hour) - bands.indexOf(b.hour))
		.map(total => ({band: total.hour, ...figuresOf(total, filters)}));
	return {
		title: `${measureTitle(filters)} in the rush hours`,
		columns: [
			{key: 'band', label: 'Band', type: 'text', definition: bandNote},
			...figureColumns(filters),
			shareColumn(`This band's part of the ${measureName(filters)} of all the bands.`),
		],
		rows: withShares(rows, row => measured(row, filters.measure)),
		topBy: 'daily_average',
		chart: {kind: 'bars', label: 'band', value: 'daily_average', unit: 'a day'},
	};
}

function oneRowEach(
	kind: 'line' | 'station',
	ridership: Ridership,
	selection: Selection,
	filters: NetworkFilters,
): Answer {
	const group = byKind[kind](ridership, filters);
	const inBand = new Map(
		selection
			.totals<string, null, Band>({group, hour: bandOf})
			.map(total => [`${total.hour} ${total.group}`, measured(total, filters.measure)]),
	);
	const rows = selection.totals<string>({group}).map(total => {
		const whole = measured(total, filters.measure);
		const shareOf = (...wanted: Band[]): number | null =>
			whole > 0 ? wanted.reduce((sum, band) => sum + (inBand.get(`${band} ${total.group}`) ?? 0), 0) / whole : null;
		return {
			[kind]: total.group,
			...figuresOf(total, filters),
			morning_share: shareOf('morning'),
			evening_share: shareOf('evening'),
			rush_share: shareOf('morning', 'evening'),
		};
	});
	const share = (key: string, label: string, hours: string): Column => ({
		...shareColumn(`The part of this ${kind}'s ${measureName(filters)} in ${hours}.`),
		key,
		label,
	});
	return {
		title: `Each ${kind}'s share of ${measureName(filters)} in the rush hours`,
		columns: [
			columnOfKind[kind],
			...figureColumns(filters),
			share('morning_share', 'Morning', morning),
			share('evening_share', 'Evening', evening),
			share('rush_share', 'Rush', `${morning} and ${evening}`),
		],
		rows: ranked(rows),
		chart: {kind: 'bars', label: kind, value: 'rush_share', colour: kind === 'line' ? 'line' : undefined},
		textRows: kind === 'station' ? 20 : undefined,
	};
}

export const rush = ridershipView({
	name: 'rush',
	summary: 'The morning and evening rush against the rest of the day',
	needs: ['hourly'],
	groupings: ['band', 'station', 'line'],
	answer(ridership, filters) {
		const {by} = filters;
		const selection = ridership.hourly(filters);
		const answer =
			by === 'line' || by === 'station' ? oneRowEach(by, ridership, selection, filters) : overall(selection, filters);
		return {...answer, notes: [bandNote], selection};
	},
});

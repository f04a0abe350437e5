import {msg, type Wording} from '../../language/messages.ts';
import {changingSurveys} from '../../store/changing-riders.ts';
import type {Data} from '../../store/data.ts';
import {surveysOf} from '../../store/trains.ts';
import type {NetworkFilters} from '../../views/view.ts';
import {above, beside, type Layout, panesOf, type Tab, type ViewPane} from '../layout.ts';

/** The baseline that the Insights tab has is one of ridership. */
const crowding = (id: string, name: Wording, part: number): ViewPane => ({
	id,
	name,
	view: 'crowding',
	part,
	isTable: part === 0,
	adjust: filters => ({...filters, compare: undefined}),
});

const fullest = crowding('fullest', msg('Fullest trains##tab or pane'), 0);
const platforms = crowding('platforms', msg('Crowding##tab or pane'), 1);

/** A line's two directions, each beside the list that chooses the line. */
const directions = (lines: ViewPane, listWidth: number): Layout[] =>
	[platforms.name, msg('Other direction##tab or pane')].map((name, index) =>
		beside(
			lines,
			{
				...crowding(`crowding-${index}`, name, index + 1),
				follows: lines,
				adjust: filters => ({...filters, compare: undefined, station: undefined, where: undefined, sort: undefined}),
			},
			listWidth,
		),
	);

const journey = above(
	{id: 'legs', name: msg('Legs##tab or pane'), view: 'journey', part: 1},
	{id: 'journey', name: msg('Journey##tab or pane'), view: 'journey', part: 0},
	8,
);

/** It has every survey of a station, or else the latest, whichever dates the counts beside it are of. */
const changing: ViewPane = {
	id: 'changing',
	name: msg('Changing trains##tab or pane'),
	view: 'changing',
	isTable: true,
	adjust: filters => ({...filters, period: undefined}),
};

/** A tab, with further pages where the network has surveys or a journey was asked for. */
export function withTrains(tab: Tab, filters: NetworkFilters, data: Data): Tab {
	const pagesOf = (listWidth: number): Layout[] => {
		const isSurveyed = surveysOf(data, filters.network).length > 0;
		const changes = changingSurveys(data, filters.network).length > 0;
		const paneCalled = (name: string): ViewPane | undefined =>
			tab.roomy.flatMap(panesOf).find(({id}) => id === name) as ViewPane | undefined;
		if (tab.id === 'transfers') return changes ? [changing] : [];
		if (tab.id === 'station') {
			const gates = paneCalled('week');
			const withGates = gates ? above(changing, {...gates, id: 'gates-week'}, 10) : changing;
			return [...(isSurveyed ? [above(platforms, fullest, 0.45)] : []), ...(changes ? [withGates] : [])];
		}
		const lines = paneCalled('lines');
		return lines
			? [...(isSurveyed ? [...directions(lines, listWidth), fullest] : []), ...(filters.journey ? [journey] : [])]
			: [];
	};
	return {...tab, roomy: [...tab.roomy, ...pagesOf(38)], compact: [...(tab.compact ?? tab.roomy), ...pagesOf(28)]};
}

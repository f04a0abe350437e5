// A recipe and the data become a page.
import {listed, t} from '../../language/messages.ts';
import {Failure} from '../../model/errors.ts';
import type {Filters} from '../../model/filters.ts';
import {networkName, networkOf, networks} from '../../model/network.ts';
import type {Exhibit, Page} from '../../render/page.ts';
import type {Data} from '../../store/data.ts';
import {ownViews} from '../../views/own-views.ts';
import {filterPhrases} from '../../views/run-view.ts';
import {type Answered, Blocks, type Given} from './answer-blocks.ts';
import {periodInWords} from './gaps.ts';
import {setHeadings} from './headings.ts';
import {type blankNames, disarmed, plainText, proseOf} from './prose.ts';
import type {Block, Recipe} from './recipe.ts';

const exhibitsIn = (answers: Answered[]): Exhibit[] => answers.filter(answer => 'panel' in answer);

/** The lead blocks' first headlines. Where some were left out, the next figures that say something else fill in. */
function findingsOf(answers: Map<Block, Answered[]>): Exhibit[] {
	const leads = [...answers].filter(([block]) => block.isLead);
	// An author who heads a figure with its title has no use for its headline.
	const all = exhibitsIn([...answers].flatMap(([block, own]) => (block.heading === 'title' ? [] : own)));
	const candidates = [...leads.flatMap(([, own]) => exhibitsIn(own).slice(0, 1)), ...all].filter(
		({panel}) => panel.lacks !== 'finding',
	);
	const isNew = ({panel}: Exhibit, at: number): boolean =>
		panel.headline !== panel.title && candidates.findIndex(other => other.panel.headline === panel.headline) === at;
	return candidates.filter(isNew).slice(0, leads.length);
}

/** What the briefing covers, as a panel that took its filters names them. */
function scopeOf(
	answers: Map<Block, Answered[]>,
	given: Filters,
): {blanks: Record<(typeof blankNames)[number], string>; scope: string[]; subject?: string} {
	const panelsWithout = (isOwn: (block: Block) => unknown): Exhibit[] =>
		[...answers].flatMap(([block, own]) => (isOwn(block) ? [] : exhibitsIn(own)));
	const inheriting = (name: keyof Filters): Filters | undefined =>
		panelsWithout(block => block.request.filters[name])[0]?.panel.covers;
	const covers: Filters = Object.fromEntries(
		(Object.keys(given) as Array<keyof Filters>).flatMap(name =>
			inheriting(name) ? [[name, inheriting(name)?.[name]]] : [],
		),
	);
	const cities = [...new Set(panelsWithout(() => false).map(({panel}) => networkName(panel.filters.network ?? '')))];
	const dated = panelsWithout(({request, months, since}) => request.filters.period ?? months ?? since).find(
		({panel}) => panel.filters.period && !panel.filters.period.named,
	)?.panel;
	const period = dated?.filters.period;
	// A comparison's dates are those of both its periods.
	const dates = period ? (!dated.filters.compare && dated.dates) || periodInWords(period) : '';
	const baseline =
		panelsWithout(() => false).find(({panel}) => panel.filters.compare)?.panel.filters.compare ??
		given.compare ??
		[...answers.keys()].find(block => block.isBaselineLoose)?.request.filters.compare;
	const {station, area, route, line, near} = covers;
	const lines = (route ?? line)?.map(name => (/^\w{1,2}$/.test(name) ? t('Line {name}', {name}) : name));
	const names = station ?? (near && [`${near.latitude}, ${near.longitude}`]) ?? area ?? lines ?? cities;
	return {
		blanks: {
			network: listed(cities),
			subject: listed(names, 4),
			dates,
			baseline: baseline ? periodInWords(baseline) : '',
		},
		subject: filterPhrases(station || near ? {station} : area ? {area} : route ? {route} : {line})[0],
		scope: filterPhrases({...covers, network: undefined, period: undefined}),
	};
}

/** For a network without gates, the way to a recipe that it can answer. */
function stepWithoutGates(data: Data, {blocks}: Recipe, {filters}: Given): string | undefined {
	const held = networks.filter(({id}) => data.hasNetwork(id));
	const network = filters.network ?? (held.some(({gates}) => gates) ? undefined : held[0]?.id);
	const views = network && !networkOf(network).gates && ownViews.get(network)?.views;
	if (!network || !views || blocks.some(({request}) => request.views.some(view => views.includes(view))))
		return undefined;
	return t(
		'The built-in recipes need gate counts, which {network} does not have. A recipe of your own works, with blocks of {flags, list, or}: `subway-tui brief network --recipe` prints one to change.',
		{network: networkName(network), flags: views.map(({name}) => `--${name}`)},
	);
}

/** One missing file can stop many blocks. It is told once, and a heading that is left with nothing goes too. */
function withEachGapOnce(parts: Page['parts']): Page['parts'] {
	const isRepeat = (at: number): boolean => {
		const part = parts[at];
		return (
			!!part &&
			'leftOut' in part &&
			parts.slice(0, at).some(other => 'leftOut' in other && other.leftOut === part.leftOut)
		);
	};
	const depthAt = (at: number): number | undefined => {
		const part = parts[at];
		return !part ? 1 : 'depth' in part ? part.depth : undefined;
	};
	const isEmptied = (at: number): boolean => isRepeat(at + 1) && (depthAt(at + 2) ?? 7) <= (depthAt(at) ?? 0);
	return parts.filter((_, at) => !isRepeat(at) && !isEmptied(at));
}

export function compose(data: Data, recipe: Recipe, given: Given): Page {
	const blocks = new Blocks(data, recipe, given);
	const answers = data.read(() => new Map(recipe.blocks.map(block => [block, blocks.answer(block)])));
	const all = [...answers.values()].flat();
	if (exhibitsIn(all).length === 0)
		throw (
			blocks.refusals[0] ??
			new Failure(
				t('The data cannot answer any block of {name}.', {name: recipe.name}),
				stepWithoutGates(data, recipe, given) ?? all.find(answer => 'leftOut' in answer)?.leftOut,
			)
		);
	const {blanks, scope, subject} = scopeOf(answers, given.filters);
	const dateline = [blanks.network, ...scope, blanks.dates].filter(Boolean).join(' · ');
	const {children} = disarmed(recipe.root, blanks);
	const [first] = children;
	const heading = first.type === 'heading' && first.depth === 1 ? first : undefined;
	const parts = children.slice(heading ? 1 : 0).flatMap((node): Page['parts'] => {
		const block = recipe.blocks.find(each => each.node.position === node.position);
		return (block && answers.get(block)) ?? [proseOf(node)];
	});
	const title = (heading && plainText(heading)) || t('Briefing');
	setHeadings(exhibitsIn(all), title.includes(blanks.subject) ? subject : undefined);
	return {title, dateline, findings: findingsOf(answers), parts: withEachGapOnce(parts)};
}

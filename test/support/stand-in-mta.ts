import {complexes, csvOf, type Hour, ridersOf} from '../mta/files.ts';
import {appFor, type Call, reply, standIn} from './stand-in.ts';

const years = {'t69i-h2me': ['2017', '2020'], 'wujg-7c2s': ['2020', '2025'], '5wq4-mkjj': ['2025', '9999']};

export const dayOf = ({url}: Call) => /'([\d-]+)T/.exec(url.searchParams.get('$where') ?? '')?.[1];
export const isPage = ({url}: Call) => url.pathname.endsWith('.csv');

/** data.ny.gov with rows that can be changed. Like Socrata, it keeps an order only when asked to, and sends text. */
export async function mtaStandIn(rows: Hour[], env = {}) {
	const portal = {rows, mostInPage: 50_000};
	const api = await standIn(call => {
		const [, id, format] = /^\/resource\/(.*)\.(\w+)$/.exec(call.url.pathname) ?? [];
		const clause = (name: string) => call.url.searchParams.get(`$${name}`);
		if (id === '5f5g-n3cz') return reply(call, complexes);
		if (!years[id]) return reply(call, {message: 'Not found'}, 404);
		const where = /^transit_timestamp >= '(.*)' AND transit_timestamp < '(.*)'$/.exec(clause('where') ?? '');
		const found = portal.rows.filter(({transit_timestamp: time}) =>
			[years[id], where?.slice(1) ?? years[id]].every(([from, to]) => time >= from && time < to),
		);
		if (clause('select') === 'max(transit_timestamp) AS latest')
			return reply(call, [
				{
					latest: found
						.map(row => row.transit_timestamp)
						.sort()
						.at(-1),
				},
			]);
		if (clause('select') === 'count(*) AS row_count, sum(ridership) AS riders')
			return reply(call, [{row_count: `${found.length}`, ...(found.length > 0 && {riders: `${ridersOf(found)}.0`})}]);
		if (format !== 'csv') return reply(call, {message: 'Could not parse SoQL query'}, 400);
		const offset = Number(clause('offset'));
		const ordered = clause('order') === ':id' || offset === 0 ? found : found.toReversed();
		const page = ordered.slice(offset, offset + Math.min(Number(clause('limit') ?? 1000), portal.mostInPage));
		reply(call, csvOf(page, clause('select').split(',')));
	});
	return {api, portal, app: appFor(api.address, env)};
}

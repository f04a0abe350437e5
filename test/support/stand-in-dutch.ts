import {gzipSync} from 'node:zlib';
import {appFor, type Call, reply, standIn} from './stand-in.ts';

const nsKey = 'nsKeyOfTheTest';

export const stationOf = ({url}: Call) => url.searchParams.get('station');

/** NS with one train on every board, whose delay can be set, and an app that has its key. */
export async function nsStandIn(env = {}) {
	const planned = Math.floor(Date.now() / 60_000) * 60_000;
	const time = (seconds: number) => `${new Date(planned + seconds * 1000).toISOString().slice(0, 19)}+0000`;
	const train = {delay: 0};
	const api = await standIn(call => {
		const key = call.request.headers['ocp-apim-subscription-key'];
		if (call.url.pathname !== '/reisinformatie-api/api/v2/departures') return reply(call, '', 404);
		if (key !== nsKey) return reply(call, {statusCode: 401, message: `Invalid subscription key ${key}.`}, 401);
		const departure = {
			direction: 'Zwolle',
			plannedDateTime: time(0),
			actualDateTime: time(train.delay),
			product: {number: '1234', categoryCode: 'IC'},
			cancelled: false,
			departureStatus: 'INCOMING',
		};
		reply(call, {payload: {source: 'PPV', departures: [departure]}});
	});
	return {api, train, app: appFor(api.address, {NS_API_KEY: nsKey, ...env})};
}

export const vehicles = (count: number, merk: string) =>
	Array.from({length: count}, (_, index) => ({kenteken: `AB${index}`, voertuigsoort: 'Personenauto', merk}));

export const offsetOf = ({url}: Call) => Number(url.searchParams.get('$offset'));

/** RDW with a register that can be changed. Like Socrata, it keeps an order only when asked to. */
export async function rdwStandIn(rows: object[], env = {}) {
	const register = {rows, mostInPage: 50_000};
	const api = await standIn(call => {
		const {searchParams} = call.url;
		const ordered = searchParams.get('$order') === ':id' ? register.rows : register.rows.toReversed();
		const limit = Math.min(Number(searchParams.get('$limit') ?? 1000), register.mostInPage);
		const page = JSON.stringify(ordered.slice(offsetOf(call), offsetOf(call) + limit));
		call.response.writeHead(200, {'content-encoding': 'gzip'}).end(gzipSync(page));
	});
	return {api, register, app: appFor(api.address, env)};
}

import {group} from 'd3-array';
import {type Month, monthFromNumber, monthToNumber} from '../model/calendar.ts';
import {brought, type Network} from '../model/network.ts';
import {CalledStations, type Hop, hopsOf} from '../model/railway.ts';
import {remembered} from '../model/remembered.ts';
import type {Call} from '../model/running-order.ts';
import type {Stations} from '../model/stations.ts';
import type {Placed, Platform, SurveyDay, Timed, Timing, TrainRules} from '../model/trains.ts';
import type {Data} from './data.ts';
import type {Database} from './database.ts';

declare module '../model/network.ts' {
	interface Parts {
		/** For a network with surveys of crowding, running times or walks. */
		trains: (hops: Hop[]) => TrainRules;
	}
}

const ownRules = await brought('trains');

export interface Survey {
	month: Month;
	/** It is the last of its year, which is then name enough. */
	isOfYear: boolean;
}

/** Oldest first. */
export const surveysOf = (data: Data, network: Network): Survey[] =>
	data.cached(`surveys ${network}`, () =>
		data.db
			.prepare<[string], {month: number; survey: string}>(
				'SELECT month, survey FROM crowding_surveys WHERE network = ? ORDER BY month',
			)
			.all(network)
			.map(({month, survey}) => ({month: monthFromNumber(month), isOfYear: survey.length === 4})),
	);

/** Seconds between two calls, where they are published. */
type Times = (from: Call, to: Call) => number | undefined;

/** A time holds both ways, unless the way back has its own. */
function timesOf(timed: Timed[]): Times {
	const byCall = group(timed, ([from]) => from);
	const oneWay: Times = (from, to) => byCall.get(from)?.find(each => each[1] === to)?.[2];
	return (from, to) => oneWay(from, to) ?? oneWay(to, from);
}

/** What is known of a network's trains: where they run, how long they take and how full they are. */
export class Trains {
	readonly hops: Hop[];
	readonly #rules?: TrainRules;
	readonly #surveys = remembered((month: Month) => remembered((dayType: SurveyDay) => this.#place(month, dayType)));
	#called?: CalledStations;
	#times?: Record<'run' | 'walk', Times>;

	constructor(
		readonly db: Database,
		readonly network: Network,
		readonly counted: Stations,
	) {
		this.hops = counted.runningOrders.flatMap(hopsOf);
		this.#rules = ownRules.get(network)?.(this.hops);
	}

	/** The stations of the running order. */
	get called(): CalledStations {
		this.#called ??= this.calledWith([]);
		return this.#called;
	}

	/** With those of a survey, which may name stations that the running order lacks. */
	calledWith(more: Array<{from: Call; route: string}>): CalledStations {
		const routes = new Map<Call, string>();
		for (const {route, from, to} of this.hops) routes.set(from, route).set(to, route);
		const known = routes.size;
		for (const {route, from} of more) routes.set(from, route);
		return more.length > 0 && routes.size === known ? this.called : new CalledStations(this.counted, routes);
	}

	get times(): Record<'run' | 'walk', Times> {
		const read = (columns: string, table: string): Timing[] =>
			this.db
				.prepare<[string], Timing>(`SELECT line, station, ${columns} FROM ${table} WHERE network = ? ORDER BY rowid`)
				.all(this.network);
		this.#times ??= {
			run: timesOf(this.#rules?.runs(read('seconds', 'running_times')) ?? []),
			walk: timesOf(this.#rules?.walks(read('to_line AS toLine, seconds', 'change_walks')) ?? []),
		};
		return this.#times;
	}

	survey(month: Month, dayType: SurveyDay): Placed {
		return this.#surveys(month)(dayType);
	}

	#place(month: Month, dayType: SurveyDay): Placed {
		const platforms = this.db
			.prepare<[string, number, string], Omit<Platform, 'percents'> & {percents: string}>(
				`SELECT day_type AS dayType, line, station, direction, platform_code AS code, percents
				FROM crowding_platforms WHERE network = ? AND month = ? AND day_type = ?`,
			)
			.all(this.network, monthToNumber(month), dayType)
			.map(row => Object.assign(row, {percents: JSON.parse(row.percents)}));
		return this.#rules?.place(platforms) ?? {readings: [], reversed: []};
	}
}

/** Use it inside `read`. */
export const trainsOf = (data: Data, network: Network): Trains =>
	data.cached(`trains ${network}`, () => new Trains(data.db, network, data.ridership(network).stations));

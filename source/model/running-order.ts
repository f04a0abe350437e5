import type {Position} from './filters.ts';
import type {DescribedPlace} from './place.ts';

/** A station where a route calls. It need have no counts. */
export interface Call {
	name: string;
	/** Any stop of its place, if it has counts. */
	stopId?: number;
	position?: Position;
	/** One object for all the calls of a station, where a network knows its stations without their counts. */
	place?: Omit<DescribedPlace, 'stops'>;
}

export interface Branch {
	/** In running order, without the station that it leaves from. */
	calls: Call[];
	/** The call, on an earlier branch, that it leaves from. The main line has none. */
	from?: Call;
	/** The call that its last one leads to, where it closes a loop or rejoins. */
	to?: Call;
	/** Trains run only in this order. */
	isOneWay?: boolean;
	/** The side of `from` that its trains come from, or `none` for a shuttle. Unknown, it is judged by the positions. */
	trainsFrom?: 'before' | 'after' | 'none';
}

/** A route's stations, each once: the main line, then each branch. */
export interface RunningOrder {
	route: string;
	branches: Branch[];
}

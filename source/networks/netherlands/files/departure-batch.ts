import type {Day, Month} from '../../../model/calendar.ts';

/** Where each of a departure's numbers is. Texts are indexes into the batch's `terms`, where 0 is the empty text. */
export const field = {
	/** The planned time, in seconds from midnight UTC of the batch's day. */
	planned: 0,
	station: 1,
	train: 2,
	category: 3,
	direction: 4,
	status: 5,
	plannedTrack: 6,
	actualTrack: 7,
	/** Actual less planned, in seconds; or `unknownLateness`, or `cancelledLateness`. */
	lateness: 8,
} as const;
export const fieldCount = 9;

// Of two equally recent sightings the greater lateness wins, so that the order of import never decides.
export const unknownLateness = -(2 ** 30);
export const cancelledLateness = 2 ** 30;

/** Some departures of one Dutch day, each once, in order of time. */
export interface DepartureBatch {
	day: Day;
	serviceMonth: Month;
	/** Milliseconds since 1970. */
	seenAt: number;
	terms: string[];
	values: Int32Array;
	stationNames: Array<[code: string, name: string]>;
	/** Rows that ended a service, and so gave a direction in place of a departure. */
	lastStops: number;
}

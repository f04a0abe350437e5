import type {Position} from './filters.ts';

/** A station, or one of its platforms, as a list or a feed gives it. */
export interface ListEntry {
	/** Empty where the list has only ids. */
	name: string;
	/** Such as those in other languages. */
	otherNames?: string[];
	english?: string;
	/** By column. Which one the files of counts use shows only when the two are joined. */
	ids: Record<string, string[]>;
	routes: string[];
	position?: Position;
	areas?: Record<string, string>;
	/** Its operator or city, in a list that may have other networks too. */
	owner?: string;
}

/** A stretch of a route, as in a `Branch`. Its stations are indexes into the route's. */
export interface FeedBranch {
	calls: number[];
	from?: number;
	to?: number;
}

/** A rail route of a timetable feed. */
export interface FeedRoute {
	name: string;
	/** #rrggbb */
	colour?: string;
	stations: Array<Pick<ListEntry, 'name' | 'ids' | 'position'>>;
	/** The main line first. */
	branches: FeedBranch[];
}

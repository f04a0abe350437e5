import type {Wording} from '../language/messages.ts';
import type {Position} from './filters.ts';

export interface MapClass {
	/** The value of the map's `class` column. */
	name: string;
	/** The legend's text: "over 50,000". */
	label: Wording;
	/** #rrggbb */
	colour: string;
	/** What its marks say by their shape. Without one, the shape goes by the order of the classes. */
	sign?: 'well up' | 'up' | 'level' | 'down' | 'well down' | 'unknown';
}

/** A route, or the part of it that is or is not chosen. */
export interface MapRoute {
	/** It finds the official colour, and is what a legend says. */
	name: string;
	/** Pairs of neighbouring stations. */
	links: Array<[Position, Position]>;
	/** Others were chosen, and this one only shows what lies around them. */
	isDim: boolean;
}

/** Sizes run from 1 up to this. */
export const largestSize = 5;

/** Rows with `latitude` and `longitude`. */
export interface MapChart {
	kind: 'map';
	label: string;
	value: string;
	class: string;
	/** In the legend's order. Each also gets a glyph of its own. */
	classes: MapClass[];
	/** The column with each station's size, which may be the class too, and the value that gets the largest mark. */
	size?: {step: string; most: number};
	/** A column whose value follows a station's name. */
	remark?: string;
	routes?: MapRoute[];
	/** What decides the part that is shown, in place of the rows, so that a series of maps stands still. */
	frame?: Array<Position & {value: number}>;
	unit?: string;
}

import type {Wording} from '../language/messages.ts';

export interface MapClass {
	/** The value of the map's `class` column. */
	name: string;
	/** The legend's text: "over 50,000". */
	label: Wording;
	/** #rrggbb */
	colour: string;
}

/** Rows with `latitude` and `longitude`. */
export interface MapChart {
	kind: 'map';
	label: string;
	value: string;
	class: string;
	/** Most prominent first. Each also gets a glyph of its own. */
	classes: MapClass[];
	unit?: string;
}

// The names on a map on paper: of stations beside them, and of routes on them.

import {least} from 'd3-array';
import type {Point} from '../geometry/map-data.ts';
import type {Sheet} from './map-routes.ts';
import * as svg from './markup.ts';

export type Disc = Point & {radius: number};

export interface Box {
	left: number;
	right: number;
	top: number;
	bottom: number;
}

const fontSize = 11;
const badgeHeight = 15;
/** From a station's edge. Any but the first takes a leader. */
const gaps = [2.5, 14, 28, 46, 70];
const angles = Array.from({length: 16}, (_, step) => (step / 16) * 2 * Math.PI);

const boxAround = ({x, y}: Point, width: number, height: number): Box => ({
	left: x - width / 2,
	right: x + width / 2,
	top: y - height / 2,
	bottom: y + height / 2,
});
const middleOf = ({left, right, top, bottom}: Box): Point => ({x: (left + right) / 2, y: (top + bottom) / 2});
const distanceTo = ({left, right, top, bottom}: Box, {x, y}: Point): number =>
	Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));
const touches = (a: Box, b: Box): boolean =>
	a.left < b.right + 4 && b.left < a.right + 4 && a.top < b.bottom + 1 && b.top < a.bottom + 1;

export class Lettering {
	readonly #taken: Box[];

	constructor(
		readonly sheet: Sheet,
		readonly stations: Disc[],
		readonly onRoutes: Point[],
		reserved: Box[],
	) {
		this.#taken = [...reserved];
	}

	/** Where it hides least. Unless it `isNeeded`, a name that has no clear place beside its station is left out. */
	station(disc: Disc, name: string, isNeeded: boolean): string[] {
		const width = (svg.textWidth(name) * fontSize * (isNeeded ? 1.07 : 1)) / 12;
		const near = <Each extends Point>(points: Each[]): Each[] =>
			points.filter(({x, y}) => Math.abs(x - disc.x) < width + 100 && Math.abs(y - disc.y) < 110);
		const [others, onRoutes] = [near(this.stations).filter(other => other !== disc), near(this.onRoutes)];
		const berths = (isNeeded ? gaps : gaps.slice(0, 1)).flatMap(gap =>
			angles.flatMap(angle => {
				const [across, down] = [Math.cos(angle), Math.sin(angle)];
				const foot = {x: disc.x + (disc.radius + gap) * across, y: disc.y + (disc.radius + gap) * down};
				const side = (part: number): number => (Math.abs(part) < 0.2 ? 0 : Math.sign(part));
				const box = boxAround({x: foot.x + (side(across) * width) / 2, y: foot.y + down * 6}, width, 12);
				if (!this.#isFree(box)) return [];
				const hidden = others.filter(other => distanceTo(box, other) < other.radius + 1);
				const cost =
					hidden.reduce((sum, {radius}) => sum + 1 + radius / 2, 0) +
					0.2 * onRoutes.filter(point => distanceTo(box, point) < 1).length +
					(gap > gaps[0] ? 1.5 + gap / 14 : 0) +
					0.3 * Math.abs(down);
				return [{box, foot, gap, cost, edge: {x: disc.x + disc.radius * across, y: disc.y + disc.radius * down}}];
			}),
		);
		const berth = least(berths, ({cost}) => cost);
		if (!berth || (!isNeeded && berth.cost > 1.9)) return [];
		const {box, foot, edge, gap} = berth;
		const hasLeader = gap > gaps[0];
		this.#taken.push(box);
		if (hasLeader)
			this.#taken.push(
				boxAround(
					{x: (foot.x + edge.x) / 2, y: (foot.y + edge.y) / 2},
					Math.abs(foot.x - edge.x),
					Math.abs(foot.y - edge.y),
				),
			);
		const {x, y} = middleOf(box);
		const look = {'font-size': fontSize, ...svg.centred, ...(isNeeded ? svg.bold : {})};
		return [
			hasLeader ? svg.rule(edge.x, edge.y, foot.x, foot.y, svg.inks.text, {'stroke-width': 0.7}) : '',
			svg.label(x, y, name, {...look, ...svg.halo}),
			svg.label(x, y, name, look),
		];
	}

	/** A badge on the route, as far out as it can be clear of stations and other routes: grey print has no colours to go by. */
	route(name: string, colour: string, own: Point[], others: Point[]): string[] {
		const width = (svg.textWidth(name) * fontSize) / 12 + 9;
		const centre = {x: this.sheet.width / 2, y: this.sheet.height / 2};
		const berths = own
			.map(point => boxAround(point, Math.max(badgeHeight, width), badgeHeight))
			.filter(box => this.#isFree(box))
			.map(box => {
				const hidden = this.stations.filter(disc => distanceTo(box, disc) < disc.radius + 1);
				const crossed = others.filter(point => distanceTo(box, point) < 3).length;
				return {box, cost: 4 * hidden.length + Math.min(3, crossed) - distanceTo(box, centre) / centre.x};
			});
		const {box} = least(berths, ({cost}) => cost) ?? {};
		if (!box) return [];
		this.#taken.push(box);
		const {x, y} = middleOf(box);
		return [
			svg.box(box.left, box.top, box.right - box.left, badgeHeight, colour, {rx: badgeHeight / 2}),
			svg.label(x, y, name, {'font-size': fontSize, fill: svg.inkOver(colour), ...svg.bold, ...svg.centred}),
		];
	}

	#isFree(box: Box): boolean {
		const {width, height} = this.sheet;
		const isInside = box.left > 4 && box.right < width - 4 && box.top > 4 && box.bottom < height - 4;
		return isInside && !this.#taken.some(other => touches(box, other));
	}
}

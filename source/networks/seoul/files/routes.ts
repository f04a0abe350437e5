import {linesOfRoute, routeExceptions} from './rules.ts';

const routeByLine = new Map(
	Object.entries(linesOfRoute).flatMap(([route, lines]) => lines.map(line => [line, route] as const)),
);

/** The route of most of a line's stops, however a file spells the line: `01호선`, `9호선(연장)`. */
export function routeOfLine(spelling: string): string {
	let route = routeByLine.get(spelling);
	if (route === undefined) {
		const line = spelling.replace(/^0(?=\d호선)|(?<=.)\s*\(.*\)$/g, '');
		route = routeByLine.get(line) ?? line;
		routeByLine.set(spelling, route);
	}
	return route;
}

/** `station` is a name without its bracketed part. */
export function routeOfStop(line: string, station: string): string {
	return routeExceptions.find(each => each[0] === line && each[2].includes(station))?.[1] ?? routeOfLine(line);
}

/**
 * Each route as riders know it from the signs, with the other names that the ridership files, the station
 * list and the coordinates give to it or to a railway that it runs on. A line that is not here is its own route.
 */
const linesOfRoute: Record<string, string[]> = {
	'1호선': ['경부선', '경인선', '경원선', '장항선'],
	'3호선': ['일산선'],
	'4호선': ['과천선', '안산선', '진접선'],
	'8호선': ['별내선'],
	'9호선': ['9호선2단계', '9호선2~3단계'],
	경의중앙선: ['경의선', '중앙선'],
	수인분당선: ['분당선', '수인선'],
	공항철도: ['공항철도 1호선', '공항철도1호선'],
	우이신설선: ['우이신설경전철'],
	인천1호선: ['인천선'],
	의정부경전철: ['의정부선'],
	에버라인: ['에버라인선', '용인경전철'],
	김포골드라인: ['김포도시철도'],
	'GTX-A': ['수도권 광역급행철도'],
};

/** Stops that are on another route than the rest of their line. */
const exceptions: Array<[line: string, route: string, stations: string[]]> = [
	['경원선', '경의중앙선', ['이촌', '서빙고', '한남', '옥수', '응봉', '왕십리', '청량리']],
	// No 경의선 train calls here: these are a rider or two a day at the airport railway's stations.
	['경의선', '공항철도', ['검암', '계양', '김포공항']],
];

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
	return exceptions.find(each => each[0] === line && each[2].includes(station))?.[1] ?? routeOfLine(line);
}

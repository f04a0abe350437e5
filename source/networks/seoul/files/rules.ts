/**
 * Each route as riders know it from the signs, with the other names that the ridership files, the station
 * list and the coordinates give to it or to a railway that it runs on. A line that is not here is its own route.
 */
export const linesOfRoute: Record<string, string[]> = {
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
export const routeExceptions: Array<[line: string, route: string, stations: string[]]> = [
	['경원선', '경의중앙선', ['이촌', '서빙고', '한남', '옥수', '응봉', '왕십리', '청량리']],
	// No 경의선 train calls here: these are a rider or two a day at the airport railway's stations.
	['경의선', '공항철도', ['검암', '계양', '김포공항']],
];

/** Lines that the ridership files have renamed. */
export const renamedLines: Record<string, string> = {'9호선2단계': '9호선2~3단계'};

/** A rename holds on its own route only: 서해선 has another 신천. */
export const renamedStations: Array<[route: string, before: string, after: string]> = [
	['1호선', '쌍용동', '쌍용'],
	['1호선', '지제', '평택지제'],
	['1호선', '초성리', '청산'],
	['2호선', '신천', '잠실새내'],
	['4호선', '당고개', '불암산'],
	['7호선', '뚝섬유원지', '자양'],
	['경의중앙선', '화전', '한국항공대'],
	['공항철도', '인천국제공항', '인천공항1터미널'],
	['서해선', '원곡', '시우'],
	['GTX-A', '운정', '운정중앙'],
];

/** One place with two names: on this route it goes by the first, and the place by the second. */
export const twinNames: Array<[route: string, name: string, place: string]> = [
	['4호선', '총신대입구', '이수'],
	['7호선', '총신대입구', '이수'],
	['GTX-A', '서울', '서울역'],
];

/** One name for two places: the stop on this route stands apart from the others. */
export const separateStops: Array<[route: string, name: string]> = [
	['5호선', '양평'],
	['경의중앙선', '신촌'],
];

/** Stored places are used only while this stays the same. Raise the number when the code that applies the tables changes. */
export const rulesVersion = JSON.stringify([
	1,
	linesOfRoute,
	routeExceptions,
	renamedLines,
	renamedStations,
	twinNames,
	separateStops,
]);

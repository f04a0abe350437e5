import {stationsOfLine} from './line-stations.ts';

/**
 * Each route as riders know it from the signs, with the other names that the ridership files, the station
 * list and the coordinates give to it or to a railway that it runs on. A line that is not here is its own route.
 */
export const linesOfRoute: Record<string, string[]> = {
	'1호선': ['경부선', '경인선', '경원선', '장항선'],
	'3호선': ['일산선'],
	'4호선': ['과천선', '안산선', '진접선'],
	'8호선': ['별내선'],
	'9호선': ['9호선2~3단계'],
	경의중앙선: ['경의선', '중앙선'],
	수인분당선: ['분당선', '수인선'],
	공항철도: ['공항철도 1호선'],
	우이신설선: ['우이신설경전철'],
	신분당선: [],
	인천1호선: ['인천선'],
	인천2호선: [],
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

/** Other names that find a line or a route. Case, spaces, punctuation and the word "Line" do not matter. */
export const lineAliases: Record<string, string[]> = {
	'9호선2~3단계': ['9호선2단계', 'Line 9 Phase 2', 'Line 9 Phase 2-3'],
	경강선: ['Gyeonggang'],
	경부선: ['Gyeongbu'],
	경원선: ['Gyeongwon'],
	경의선: ['Gyeongui'],
	경의중앙선: ['Gyeongui-Jungang', 'Gyeongui', '경의선'],
	경인선: ['Gyeongin'],
	경춘선: ['Gyeongchun'],
	공항철도: ['AREX', 'Airport', 'Airport Railroad', '공항철도 1호선'],
	'공항철도 1호선': ['AREX', 'Airport', 'Airport Railroad', '공항철도'],
	과천선: ['Gwacheon'],
	분당선: ['Bundang'],
	서해선: ['Seohae'],
	수인분당선: ['Suin-Bundang', 'Bundang', '분당선'],
	수인선: ['Suin'],
	신림선: ['Sillim'],
	안산선: ['Ansan'],
	우이신설선: ['Ui-Sinseol', 'Ui', 'Ui LRT', '우이신설경전철'],
	일산선: ['Ilsan'],
	장항선: ['Janghang'],
	중앙선: ['Jungang'],
};

/** How older station lists name the routes that have no number. */
export const routeCodes: Record<string, string> = {
	A: '공항철도',
	B: '수인분당선',
	E: '에버라인',
	G: '경춘선',
	I: '인천1호선',
	I2: '인천2호선',
	K: '경의중앙선',
	KK: '경강선',
	S: '신분당선',
	SU: '수인분당선',
	U: '의정부경전철',
	UI: '우이신설선',
};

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

/** Other cities have these stations on a line of the same number, so they do not show a file to be Seoul's. */
export const namesElsewhere = ['시청', '부평'];

/** Stored places are used only while this stays the same. Raise the number when the code that applies the tables changes. */
export const rulesVersion = JSON.stringify([
	2,
	linesOfRoute,
	routeExceptions,
	lineAliases,
	routeCodes,
	stationsOfLine,
	renamedStations,
	twinNames,
	separateStops,
]);

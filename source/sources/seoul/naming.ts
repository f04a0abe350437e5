import {nameKey, withoutBrackets} from '../../model/names.ts';
import {routeOfLine} from './routes.ts';

/** Lines that the ridership files have renamed. */
const renamedLines: Record<string, string> = {'9호선2단계': '9호선2~3단계'};

/** A rename holds on its own route only: 서해선 has another 신천. */
const renamedStations: Array<[route: string, before: string, after: string]> = [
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

const renames = new Map(renamedStations.map(([route, before, after]) => [`${route} ${before}`, after]));

// Nearly every name is plain Hangul, and every report passes some two thousand of them through here.
const isPlain = (name: string): boolean => /^[가-힣\d]+$/.test(name);

/** A station's name without its spaces and punctuation. */
export function stationKey(name: string): string {
	return isPlain(name) ? name : nameKey(name);
}

/** A line under its latest name. */
export function currentLine(spelling: string): string {
	const line = spelling.replace(/^0(?=\d호선)/, '');
	return Object.hasOwn(renamedLines, line) ? renamedLines[line] : line;
}

/** A station under its latest name, without its bracketed part. */
export function currentName(line: string, spelling: string): string {
	const name = isPlain(spelling) ? spelling : withoutBrackets(spelling);
	return renames.get(`${routeOfLine(line)} ${name}`) ?? name;
}

export function formerNames(routes: string[], name: string): string[] {
	return renamedStations.filter(rename => rename[2] === name && routes.includes(rename[0])).map(rename => rename[1]);
}

/** The same for every spelling of one stop, so that a month downloaded again with newer names is a revision. */
export function stopIdentity(line: string, spelling: string): string {
	return `${nameKey(currentLine(line))} ${stationKey(currentName(line, spelling))}`;
}

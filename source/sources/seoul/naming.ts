import {nameKey, withoutBrackets} from '../../model/names.ts';

/** Lines that the ridership files have renamed. */
export const renamedLines: Record<string, string> = {'9호선2단계': '9호선2~3단계'};

/** A rename holds on its own line only: 서해선 has another 신천. */
export const renamedStations: Array<[line: string, before: string, after: string]> = [
	['2호선', '신천', '잠실새내'],
	['장항선', '쌍용동', '쌍용'],
	['공항철도 1호선', '인천국제공항', '인천공항1터미널'],
	['경부선', '지제', '평택지제'],
	['경의선', '화전', '한국항공대'],
	['4호선', '당고개', '불암산'],
	['7호선', '뚝섬유원지', '자양'],
];

/** A line under its latest name. */
export function currentLine(spelling: string): string {
	const line = spelling.replace(/^0(?=\d호선)/, '');
	return Object.hasOwn(renamedLines, line) ? renamedLines[line] : line;
}

/** A station under its latest name, without its bracketed part. */
export function currentName(line: string, spelling: string): string {
	const name = withoutBrackets(spelling);
	return renamedStations.find(([on, before]) => before === name && on === currentLine(line))?.[2] ?? name;
}

/** The same for every spelling of one stop, so that a month downloaded again with newer names is a revision. */
export function stopIdentity(line: string, spelling: string): string {
	return `${nameKey(currentLine(line))} ${nameKey(currentName(line, spelling))}`;
}

const numbered = Array.from({length: 9}, (_, index) => [`${index + 1}호선`, `Line ${index + 1}`]);

/** The lines and routes in English. The station list translates only the stations. */
export const englishLineNames: Record<string, string> = {
	...Object.fromEntries(numbered),
	'9호선2~3단계': 'Line 9 Phase 2-3',
	경강선: 'Gyeonggang Line',
	경부선: 'Gyeongbu Line',
	경원선: 'Gyeongwon Line',
	경의선: 'Gyeongui Line',
	경의중앙선: 'Gyeongui-Jungang Line',
	경인선: 'Gyeongin Line',
	경춘선: 'Gyeongchun Line',
	공항철도: 'AREX',
	'공항철도 1호선': 'AREX Line',
	과천선: 'Gwacheon Line',
	김포골드라인: 'Gimpo Goldline',
	별내선: 'Byeollae Line',
	분당선: 'Bundang Line',
	서해선: 'Seohae Line',
	수인분당선: 'Suin-Bundang Line',
	수인선: 'Suin Line',
	신림선: 'Sillim Line',
	신분당선: 'Shinbundang Line',
	안산선: 'Ansan Line',
	에버라인: 'EverLine',
	우이신설선: 'Ui-Sinseol Line',
	의정부경전철: 'Uijeongbu LRT',
	인천1호선: 'Incheon Line 1',
	인천2호선: 'Incheon Line 2',
	일산선: 'Ilsan Line',
	장항선: 'Janghang Line',
	중앙선: 'Jungang Line',
	진접선: 'Jinjeop Line',
};

/** The survey of crowding of 2019 has 2호선's branches as lines. */
export const routeLine = (line: string): string => (/^(성수|신정)지선$/.test(line) ? '2호선' : line);

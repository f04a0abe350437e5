import {lineKey} from './names.ts';
import type {Network} from './network.ts';

type Palette = Record<string, string[]>;

/** A railway wears the colour of the route that runs on it. */
const seoul: Palette = {
	'#0052a4': ['1호선', '경부선', '경인선', '경원선', '장항선'],
	'#00a84d': ['2호선'],
	'#ef7c1c': ['3호선', '일산선'],
	'#00a5de': ['4호선', '과천선', '안산선', '진접선'],
	'#996cac': ['5호선'],
	'#cd7c2f': ['6호선'],
	'#747f00': ['7호선'],
	'#e6186c': ['8호선', '별내선'],
	'#bdb092': ['9호선', '9호선2단계', '9호선2~3단계'],
	'#77c4a3': ['경의중앙선', '경의선', '중앙선'],
	'#f5a200': ['수인분당선', '분당선', '수인선'],
	'#0090d2': ['공항철도', '공항철도 1호선'],
	'#0c8e72': ['경춘선'],
	'#003da5': ['경강선'],
	'#81a914': ['서해선'],
	'#d4003b': ['신분당선'],
	'#b0ce18': ['우이신설선', '우이신설경전철'],
	'#6789ca': ['신림선'],
	'#7ca8d5': ['인천선', '인천1호선'],
	'#ed8b00': ['인천2호선'],
	'#fda600': ['의정부경전철', '의정부선'],
	'#509f22': ['용인경전철', '에버라인', '에버라인선'],
	'#a17800': ['김포도시철도', '김포골드라인'],
	'#9a6292': ['GTX-A'],
};

const nyc: Palette = {
	'#ee352e': ['1', '2', '3'],
	'#00933c': ['4', '5', '6'],
	'#b933ad': ['7'],
	'#0039a6': ['A', 'C', 'E', 'SIR', 'SRT'],
	'#ff6319': ['B', 'D', 'F', 'M', 'V'],
	'#6cbe45': ['G'],
	'#996633': ['J', 'Z'],
	'#a7a9ac': ['L'],
	'#fccc0a': ['N', 'Q', 'R', 'W'],
	'#808183': ['S'],
	'#0896d7': ['PATH'],
};

const palettes: Record<Network, Palette> = {seoul, nyc, nl: {}};
const indexes = new Map<Network, Map<string, string>>();

/** The official colour of a line or route as #rrggbb, however its name is spelled. */
export function lineColour(network: Network | undefined = 'seoul', name: string): string | undefined {
	let index = indexes.get(network);
	if (!index) {
		const entries = Object.entries(palettes[network]);
		index = new Map(entries.flatMap(([colour, names]) => names.map(known => [lineKey(known), colour] as const)));
		indexes.set(network, index);
	}
	return index.get(lineKey(name));
}

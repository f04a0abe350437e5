import {mkdirSync, writeFileSync} from 'node:fs';
import {captureExplorer, type Language} from './capture-explorer.ts';
import {readScreen} from './read-screen.ts';
import {screenToSvg} from './screen-to-svg.ts';

const folder = new URL('../../docs/pictures/', import.meta.url);
const size = {columns: 132, rows: 40};

/** Some keys, and for how many seconds their screen stands. */
type Step = [keys: string[], seconds: number];

/** The day is paused and stepped through, so that no hour is missed while a screen is captured. */
const throughTheDay: Step[] = [[['>', 'Space', ']'], 0.5], ...Array.from({length: 14}, (): Step => [[']'], 0.35])];

const pictures: Array<{name: string; title: Record<Language, string>; steps: Step[]}> = [
	{
		name: 'tour',
		title: {en: 'Home, the day on the map, a line and a station', ko: '홈, 지도로 본 하루, 노선과 역'},
		steps: [[[], 4], ...throughTheDay, [['2'], 3], [['v'], 2], [['/', 'gangnam'], 1], [['Enter'], 3]],
	},
	{name: 'trend', title: {en: 'The Trend tab', ko: '추이 탭'}, steps: [[['1'], 0]]},
	{name: 'hours', title: {en: 'The Hours tab', ko: '시간대 탭'}, steps: [[['4'], 0]]},
	{name: 'insights', title: {en: 'The Insights tab', ko: '분석 탭'}, steps: [[['7'], 0]]},
];

const editions: Array<{language: Language; ending: string; source: string}> = [
	{language: 'en', ending: '.svg', source: 'generated data'},
	{language: 'ko', ending: '.ko.svg', source: '예시 자료'},
];

mkdirSync(folder, {recursive: true});
for (const {language, ending, source} of editions) {
	for (const {name, title, steps} of pictures) {
		const screens = await captureExplorer({...size, language, steps: steps.map(([keys]) => keys)});
		const shots = screens.map((screen, index) => ({cells: readScreen(screen), seconds: steps[index][1]}));
		const svg = screenToSvg(shots, size.columns, size.rows, `${title[language]} (${source})`);
		writeFileSync(new URL(name + ending, folder), svg);
		console.log(`docs/pictures/${name}${ending}`);
	}
}

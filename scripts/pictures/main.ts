import {mkdirSync, writeFileSync} from 'node:fs';
import {captureExplorer, type Language} from './capture-explorer.ts';
import {readScreen} from './read-screen.ts';
import {screenToSvg} from './screen-to-svg.ts';

const folder = new URL('../../docs/pictures/', import.meta.url);
const size = {columns: 132, rows: 40};

const pictures = [
	{name: 'trend', tab: {en: 'Trend', ko: '추이'}, keys: []},
	{name: 'hours', tab: {en: 'Hours', ko: '시간대'}, keys: ['4']},
	{name: 'transfers', tab: {en: 'Transfers', ko: '환승'}, keys: ['5', 'Down']},
	{name: 'insights', tab: {en: 'Insights', ko: '분석'}, keys: ['7']},
];

const editions: {language: Language; ending: string; titleOf: (tab: string) => string}[] = [
	{language: 'en', ending: '.svg', titleOf: tab => `The ${tab} tab, on generated data`},
	{language: 'ko', ending: '.ko.svg', titleOf: tab => `예시 자료로 본 ${tab} 탭`},
];

mkdirSync(folder, {recursive: true});
for (const {language, ending, titleOf} of editions) {
	for (const {name, tab, keys} of pictures) {
		const cells = readScreen(await captureExplorer({...size, language, keys}));
		writeFileSync(new URL(name + ending, folder), screenToSvg(cells, size.columns, size.rows, titleOf(tab[language])));
		console.log(`docs/pictures/${name}${ending}`);
	}
}

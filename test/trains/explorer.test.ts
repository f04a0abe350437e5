import {expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {dataOf, eachPane, openExplorer} from '../tui/open-explorer.ts';

const files = {
	'list.csv': '전철역코드,전철역명,호선,외부코드\n2811,암사,08호선,810\n2812,천호,08호선,811\n',
	'daily.csv': '사용일자,노선명,역명,승차총승객수,하차총승객수\n20250501,8호선,암사,10,20\n20250501,8호선,천호,30,40\n',
};
const survey = '요일구분,호선,역번호,출발역,상하구분,8시00분\n평일,8,2811,암사,하선,110\n평일,8,2812,천호,상선,40\n';

test('the panes of crowding come with a survey', async () => {
	const app = freshApp();
	const titles = (filters = {}) => {
		const data = dataOf(app);
		const panes = [...eachPane(openExplorer(data, {filters}))];
		data.close();
		return panes.filter(({pane}) => 'view' in pane && pane.view === 'crowding').map(({panel}) => panel.title);
	};
	await app.ok('import', ...Object.entries(files).map(([name, text]) => app.write(name, text)));
	expect(titles()).toEqual([]);
	await app.ok('import', app.write('c-2025.csv', survey));
	const ofLine = ['Crowding towards 천호 (하선)', 'Crowding towards 암사 (상선)', 'The fullest trains'];
	expect(titles({station: ['암사']})).toEqual([...ofLine, 'Crowding of the trains that leave', 'The fullest trains']);
});

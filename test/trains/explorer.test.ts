import {expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {dataOf, eachPane, openExplorer} from '../tui/open-explorer.ts';
import {files, survey} from './two-stations.ts';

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

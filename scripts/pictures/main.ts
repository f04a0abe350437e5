import {mkdirSync, writeFileSync} from 'node:fs';
import {captureExplorer} from './capture-explorer.ts';
import {readScreen} from './read-screen.ts';
import {screenToSvg} from './screen-to-svg.ts';

const folder = new URL('../../docs/pictures/', import.meta.url);
const size = {columns: 132, rows: 40};

const pictures = [
	{name: 'trend', title: 'The Trend tab', keys: []},

	{name: 'hours', title: 'The Hours tab', keys: ['4']},
	{name: 'transfers', title: 'The Transfers tab', keys: ['5', 'Down']},
	{name: 'insights', title: 'The Insights tab', keys: ['7']},
];

mkdirSync(folder, {recursive: true});
for (const {name, title, keys} of pictures) {
	const cells = readScreen(await captureExplorer({...size, keys}));

	writeFileSync(
		new URL(`${name}.svg`, folder),
		screenToSvg(cells, size.columns, size.rows, `${title}, on generated data`),
	);
	console.log(`docs/pictures/${name}.svg`);
}

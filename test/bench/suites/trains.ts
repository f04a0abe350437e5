// A journey on Seoul's real network and survey, beside a ranking of the same database's one month.
import {join} from 'node:path';
import type {Filters} from '../../../source/model/filters.ts';
import {Data} from '../../../source/store/data.ts';
import {viewNamed} from '../../../source/views/index.ts';
import {runView} from '../../../source/views/run-view.ts';
import {hasShared, realFile} from '../../support/shared.ts';
import {against, paired, type Suite, timeCall, timeCommand} from '../measure.ts';

const files = ['crowding', 'network', 'stations', 'daily/CARD_SUBWAY_MONTH_202505.csv'];

export const suite: Suite = async (scratch, report) => {
	if (!hasShared) return console.warn('../shared is absent, so no journey is timed.');
	const database = join(scratch, 'seoul.db');
	timeCommand('import', ...files.map(file => realFile(`seoul/${file}`)), '--db', database);
	const afresh = (view: string, filters: Filters) => () =>
		timeCall(() => {
			const data = Data.open(database) as Data;
			runView(viewNamed(view), data, filters);
			data.close();
		});
	for (const journey of [
		['신림', '역삼'],
		['연천', '신창'],
	]) {
		const [ours, peer] = await paired(15, afresh('journey', {journey}), afresh('ranking', {}));
		report({
			...against(`${journey.join(' to ')}, with the database opened afresh`, ours, 'a ranking', peer),
			target: {text: '≤ 50 ms', isMet: ours.seconds <= 0.05},
		});
	}
	const data = Data.open(database) as Data;
	const loaded = (view: string, filters: Filters) => () => timeCall(() => runView(viewNamed(view), data, filters));
	const [again, ranking] = await paired(15, loaded('journey', {journey: ['연천', '신창']}), loaded('ranking', {}));
	data.close();
	report(against('연천 to 신창, with the network loaded', again, 'a ranking', ranking));
	const command =
		(...flags: string[]) =>
		() =>
			timeCommand('report', ...flags, '--db', database);
	const [ours, peer] = await paired(7, command('--journey', '신림,역삼'), command('--ranking'));
	report(against('The whole command, for 신림 to 역삼', ours, 'a ranking', peer));
};

// Accuracy rather than speed: the forecast view on Seoul's real months, beside "same weekday last week".
import {join} from 'node:path';
import {Data} from '../../../source/store/data.ts';
import {scoreForecasts} from '../../insights/score-forecasts.ts';
import {hasShared, realFile} from '../../support/shared.ts';
import {type Suite, timeCommand} from '../measure.ts';

const years = {2017: 'tuned on', 2018: 'tuned on', 2019: 'held out', 2020: 'the pandemic'};
const percent = (share: number) => `${(100 * share).toFixed(2)}%`;

export const suite: Suite = async (scratch, report) => {
	if (!hasShared) return console.warn('../shared is absent, so the forecast is not scored.');
	const database = join(scratch, 'seoul.db');
	timeCommand('import', realFile('seoul/daily'), '--db', database);
	const data = Data.open(database) as Data;
	for (const [year, role] of Object.entries(years)) {
		const startedAt = performance.now();
		const {days, error, naiveError, held} = scoreForecasts(data, Number(year));
		const isMet = error <= 0.04 && held >= 0.75 && held <= 0.85;
		report({
			name: `${year} (${role}), ${days} station days: error ${percent(error)} against ${percent(naiveError)} for last week; the interval holds ${percent(held)}`,
			ours: {seconds: (performance.now() - startedAt) / 1000},
			target: role === 'held out' ? {text: 'error ≤ 4.0%, interval holds 75–85%', isMet} : undefined,
		});
	}
	data.close();
};

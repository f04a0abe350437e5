import {expect, onTestFinished, test} from 'vitest';
import {Data} from '../../source/store/data.ts';
import {freshApp} from '../support/app.ts';
import {copyRealMonths} from '../support/real-months.ts';
import {hasShared, realFile} from '../support/shared.ts';
import {scoreForecasts} from './score-forecasts.ts';

test.skipIf(!hasShared)(
	"2019's forecasts miss by 4.0% or less, and their interval holds 75–85% of days (needs ../shared)",
	{timeout: 900_000},
	async () => {
		const app = freshApp();
		await copyRealMonths(app);
		await app.ok('import', realFile('seoul/hourly'), realFile('seoul/stations'));
		const data = Data.open(app.database) as Data;
		onTestFinished(() => data.close());
		const {days, error, held} = scoreForecasts(data, 2019);
		expect(days).toBeGreaterThan(160_000);
		expect(error).toBeLessThanOrEqual(0.04);
		expect(held).toBeGreaterThanOrEqual(0.75);
		expect(held).toBeLessThanOrEqual(0.85);
	},
);

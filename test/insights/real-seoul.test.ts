import {median, sum} from 'd3-array';
import {afterAll, beforeAll, describe, expect, test} from 'vitest';
import {formatDay, weekdayOf} from '../../source/model/calendar.ts';
import {holidayName} from '../../source/model/holidays.ts';
import {withoutBrackets} from '../../source/model/names.ts';
import {parsePeriod} from '../../source/model/period.ts';
import {Data} from '../../source/store/data.ts';
import {characterClasses, charactersOf} from '../../source/views/insights/character.ts';
import {forecast} from '../../source/views/insights/forecast.ts';
import {runView} from '../../source/views/run-view.ts';
import {freshApp} from '../support/app.ts';
import {copyRealMonths} from '../support/real-months.ts';
import {hasShared, realFile} from '../support/shared.ts';
import {dayOf, daysOf} from './made-up-city.ts';

describe.skipIf(!hasShared)("insights on Seoul's real months (needs ../shared)", () => {
	const app = freshApp();
	let data: Data;
	beforeAll(async () => {
		await copyRealMonths(app);
		await app.ok('import', ...['hourly', 'stations'].map(folder => realFile(`seoul/${folder}`)));
		data = Data.open(app.database) as Data;
	});
	afterAll(() => data?.close());

	test('from 2015 to 2020 weekday holidays run under 80% of their neighbouring weeks, and no other weekday does', async () => {
		const rows = await app.rows('report', '--trend', '--by', 'day', '--period', '2015..2020');
		const totals = new Map<number, number>(rows.map(row => [dayOf(row.period), row.total]));
		const isLow = (day, limit = 0.8) => {
			const around = [-21, -14, -7, 7, 14, 21]
				.map(offset => day + offset)
				.filter(other => !holidayName('seoul', other));
			return (totals.get(day) as number) < limit * (median(around, other => totals.get(other)) as number);
		};
		const weekdays = daysOf('2015..2020').filter(day => weekdayOf(day) < 5);
		const holidays = weekdays.filter(day => holidayName('seoul', day));
		expect(holidays.length).toBeGreaterThan(75);
		// Many firms worked on these two: Workers' Day, and a day off declared at short notice.
		expect(holidays.filter(day => !isLow(day)).map(formatDay)).toEqual(['2015-05-01', '2015-08-14']);
		expect(holidays.filter(day => !isLow(day, 0.85))).toEqual([]);
		expect(weekdays.filter(day => isLow(day) && !holidays.includes(day)).map(formatDay)).toEqual([]);
	});

	test('the rally at 시청 leads 2016', async () => {
		const [first] = await app.rows('report', '--anomalies', '--period', '2016');
		expect(first).toMatchObject({date: '2016-11-12', station: '시청', actual: 369_633});
		expect(Math.abs(first.expected / 144_000 - 1)).toBeLessThan(0.05);
	});

	test("2019's top 20 has the rallies, the fireworks and the typhoon", async () => {
		const rows = await app.rows('report', '--anomalies', '--period', '2019', '--top', '20');
		expect(rows.map(row => `${row.date} ${row.station && withoutBrackets(row.station)}`)).toEqual(
			expect.arrayContaining(['2019-10-05 서초', '2019-10-05 여의나루', '2019-10-03 광화문', '2019-09-07 null']),
		);
	});

	test.each(['2015', '2016', '2017', '2018', '2019'])('ordinary holidays do not fill the list of %s', async year => {
		const rows = await app.rows('report', '--anomalies', '--period', year, '--top', '50');
		expect(rows).toHaveLength(50);
		expect(rows.filter(row => holidayName('seoul', dayOf(row.date))).length).toBeLessThan(50 / 4);
	});

	test('in 2024-11 역삼 and 을지로입구 are office, and 신림 and 까치산 residential, on the map too', async () => {
		const rows = await app.rows('report', '--character', '--period', '2024-11');
		const characters = Object.fromEntries(rows.map(row => [withoutBrackets(row.station), row.character]));
		expect(characters).toMatchObject({
			역삼: 'office',
			을지로입구: 'office',
			신림: 'residential',
			까치산: 'residential',
		});
		expect(characters).toMatchObject({홍대입구: 'nightlife', 경마공원: 'leisure'});
		expect(new Set(Object.values(characters))).toEqual(new Set(characterClasses.map(({name}) => name)));
		expect(rows.find(row => row.station === '홍대입구').similar).toContain('이태원');
		const onMap = data.read(() => {
			const ridership = data.ridership('seoul');
			const found = charactersOf(ridership, {period: parsePeriod('2024-11-05')});
			return [...found].map(([place, character]) => [ridership.stations.nameOf(place), character]);
		});
		expect(Object.fromEntries(onMap)).toEqual(Object.fromEntries(rows.map(row => [row.station, row.character])));
	});

	test('a period with no hourly data has no characters, and says so', async () => {
		const [{rows, notes}] = await app.panels('report', '--character', '--period', '2019');
		expect([rows, notes[0]]).toEqual([[], expect.stringContaining('needs hourly data')]);
	});

	test("the seven stations that left line 7's data are closed, not losers", async () => {
		const rows = await app.rows(
			'report',
			'--compare',
			'2019',
			'--period',
			'2025',
			'--line',
			'7',
			'--by',
			'opened-closed',
		);
		expect(rows.filter(row => row.status === 'closed').length).toBeGreaterThanOrEqual(7);
		const changes = await app.rows('report', '--compare', '2019', '--period', '2025', '--sort', 'change_pct:asc');
		expect(changes[0].change_pct).toBeGreaterThan(-90);
	});

	test('the hours of a comparison add up to its stations', async () => {
		const whole = async (...args) =>
			sum(
				await app.rows('report', '--compare', '2020-11', '--period', '2024-11', ...args),
				(row: {change: number}) => row.change,
			);
		expect((await whole('--by', 'hour')) / (await whole())).toBeCloseTo(1, 3);
	});

	test("a site's figures are those of the other views", async () => {
		const where = ['--station', '강남', '--period', '2020-11'];
		const [stations, days, hours, trend] = await app.panels(
			'report',
			'--site',
			...where,
			'--radius',
			'900',
			'--hours',
			'11-14',
		);
		const average = async (...args) => (await app.rows('report', '--ranking', ...where, ...args))[0].daily_average;
		const ranking = await app.rows('report', '--ranking', '--period', '2020-11');
		expect(stations.rows.map(row => withoutBrackets(row.station))).toEqual(['강남', '신논현', '역삼']);
		expect(stations.rows[0]).toMatchObject({
			distance: 0,
			daily_average: await average(),
			in_hours: await average('--hours', '11-14'),
			workday: await average('--days', 'workday'),
			weekend: await average('--days', 'weekend'),
			rank: ranking.findIndex(row => row.station === '강남') + 1,
			character: 'office',
		});
		const total = (rows, key = 'daily_average') => sum(rows, row => row[key]);
		expect(days.rows[0].daily_average).toBeCloseTo(total(stations.rows, 'workday'));
		expect(total(hours.rows)).toBeCloseTo(total(stations.rows));
		expect(total(trend.rows)).toBeCloseTo(total(stations.rows));
		expect(hours.headline).toContain(
			`11:00–14:00 were ${Math.round(total(stations.rows, 'in_hours')).toLocaleString('en')}`,
		);
		expect(trend.headline).toMatch(/^Ridership in November 2020 stood \d\d\.\d% below November 2019, like for like/);
	});

	test('a site needs one place, and an empty circle names the nearest station', async () => {
		expect(await app.run('report', '--site')).toMatchObject({code: 2});
		expect(await app.run('report', '--site', '--station', '강남', '--near', '37.5,127')).toMatchObject({code: 2});
		const [{rows, notes}] = await app.panels('report', '--site', '--near', '37.4985,127.029', '--radius', '20');
		expect([rows, notes[0]]).toEqual([[], expect.stringContaining('The nearest is 강남')]);
	});

	test('heavy rain goes with a small loss on the network and a large one at the riverside park', async () => {
		const weather = [
			'report',
			'--correlate',
			realFile('seoul/weather/asos-seoul-2018-2022.csv'),
			'--period',
			'2018..2020',
		];
		const [[network], [park]] = [await app.panels(...weather), await app.panels(...weather, '--station', '여의나루')];
		expect(network.headline).toBe(
			'Ridership ran 4.8% (±2.1) lower on days with 일강수량(mm) at 9.5 to 103.1 than on days with 0, in 36 months of 2018–2020.',
		);
		expect(park.headline).toMatch(/^Ridership ran 27\.5% .* lower on days with 일강수량.* \(여의나루\)\.$/);
		expect(park.caveat).toContain('일강수량(mm) goes with 평균 상대습도(%)');
		expect(network.notes[1]).toBe('Without the pandemic years 2020–2022, the difference is -4.3% (±1.4).');
	});

	test('a forecast gives its dates and range, and calls itself rough in the pandemic', async () => {
		const [[steady], [shaken]] = [
			await app.panels('report', '--forecast', '--period', '2019'),
			await app.panels('report', '--forecast', '--period', '2020-03'),
		];
		expect(steady.headline).toBe(
			'The forecast for 1–28 January 2020 averages 13,300,000 taps a day, likely 12,800,000 to 13,700,000.',
		);
		expect(steady.caveat).toBeNull();
		expect(shaken.headline).toMatch(/^A rough forecast for 1–28 April 2020 /);
		expect(shaken.caveat).toContain('pandemic');
	});

	test("character's headline counts the kinds, or names the one station's", async () => {
		const [{headline, rows}] = await app.panels('report', '--character', '--period', '2024-11');
		const residential = rows.filter(row => row.character === 'residential').length;
		expect(headline).toContain(`in November 2024, the ${rows.length} stations are ${residential} residential, `);
		const [one] = await app.panels('report', '--character', '--period', '2024-11-05', '--station', '역삼');
		expect(one.headline).toBe('역삼 is an office station, going by its flows in November 2024.');
	});

	test('the command prints the forecast that is scored', async () => {
		const [{rows}] = runView(forecast, data, {station: ['강남'], period: parsePeriod('..2018-04')});
		expect(rows).toHaveLength(28);
		expect(await app.rows('report', '--forecast', '--station', '강남', '--period', '..2018-04-30')).toEqual(rows);
	});
});

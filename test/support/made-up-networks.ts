import type {App} from './app.ts';

const stations = {Harbour: 3, Market: 2, Zoo: 1};

export const datesFrom = (first: string, count: number) =>
	Array.from({length: count}, (_, at) => new Date(Date.parse(first) + at * 86_400_000).toISOString().slice(0, 10));

/** A table with the rows that `rowsOf` gives for each time and station. */
export const table = (
	header: string,
	times: string[],
	rowsOf: (time: string, size: number, name: string) => unknown[][],
) =>
	[
		header,
		...times.flatMap(time =>
			Object.entries(stations).flatMap(([name, size]) =>
				rowsOf(time, size, name).map(row => [time, name, ...row].join()),
			),
		),
	].join('\n');

const isSunday = (date: string) => new Date(date).getUTCDay() === 0;
const hours = Array.from({length: 24}, (_, hour) => hour);
const months = Array.from(
	{length: 24},
	(_, at) => `${2018 + Math.floor(at / 12)}-${`${(at % 12) + 1}`.padStart(2, '0')}`,
);

/** Neither has lines, positions or a country. */
export const madeUp: Record<string, string> = {
	// Twice as many at 08:00, and no row for students on Sundays.
	'entries-only': table('date,station,hour,fare,entries', datesFrom('2024-04-01', 61), (date, size) =>
		hours.flatMap(hour => [
			[hour, 'Adult', size * (hour === 8 ? 60 : 30)],
			...(isSunday(date) ? [] : [[hour, 'Élève', size * (hour === 8 ? 20 : 10)]]),
		]),
	),
	// A tenth more in 2019. The zoo's March 2019 is withheld.
	'month-only': table('month,station,entries,exits', months, (month, size, name) => {
		const count = name === 'Zoo' && month === '2019-03' ? 'Less than 50' : size * (month < '2019' ? 30_000 : 33_000);
		return [[count, count]];
	}),
};

export const positions = 'station,latitude,longitude\nHarbour,53.54,9.97\nMarket,53.55,9.99\nZoo,53.59,9.94\n';

export async function addMadeUp(app: App, network: string, content = madeUp[network], ...flags: string[]) {
	await app.ok('import', app.write(`${network}-${content.length}.csv`, content), '--network', network, ...flags);
	return app;
}

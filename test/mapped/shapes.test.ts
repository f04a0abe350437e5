// One set of counts, written in every shape, order of columns and language.
import {stringify} from 'csv-stringify/sync';
import {groups, shuffler, sum} from 'd3-array';
import {expect, test} from 'vitest';
import {seeded} from '../../scripts/sample/random.ts';
import {roles} from '../../source/input/source.ts';
import {vocabulary} from '../../source/networks/mapped/files/vocabulary.ts';
import {type Flags, readTable} from './read-table.ts';

const keys = [
	'date',
	'year',
	'month',
	'day',
	'hour',
	'station',
	'id',
	'line',
	'direction',
	'category',
	'count',
	'in',
	'out',
	'total',
	'fare0',
	'fare1',
	'stop0',
	'stop1',
	'stop2',
] as const;
const languages = Object.entries({
	en: 'Date,Year,Month,Day,Hour,Station Name,station_id,Line,Direction,Fare Type,Passengers,Entries,Exits,Total,Adult,Child,Main St,Union Station,Oak Park',
	ko: '날짜,연도,월,일,시간대,역명,역번호,호선,승하차구분,권종,이용인원,승차,하차,합계,일반,청소년,중계,계양,남부시장',
	es: 'Fecha,Año,Mes,Día,Hora,Estación,Código de estación,Línea,Sentido,Tipo de pago,Viajeros,Entradas,Salidas,Total,Adulto,Estudiante,Sol,Plaza de Mayo,Los Héroes',
	fr: 'Date,Année,Mois,Jour,Heure,Nom de la gare,Code gare,Ligne,Sens,Titre,Voyageurs,Entrées,Sorties,Total,Adulte,Enfant,Gare du Nord,Opéra,Les Halles',
	de: 'Datum,Jahr,Monat,Tag,Stunde,Haltestelle,Haltestellennummer,Linie,Richtung,Tarif,Fahrgäste,Einsteiger,Aussteiger,Gesamt,Erwachsene,Kinder,Hauptbahnhof,Zoo,Gesamtschule',
	pt: 'Data,Ano,Mês,Dia,Hora,Estação,Código da estação,Linha,Sentido,Bilhete,Passageiros,Embarques,Desembarques,Total,Adulto,Idoso,Sé,Luz,São Bento',
	zh: '日期,年,月,日,小时,车站名称,车站编号,线路,方向,票种,客流量,进站,出站,合计,成人,学生,人民广场,火车站,西单',
	ja: '日付,年,月,日,時間帯,駅名,駅コード,路線,区分,券種,人数,乗車,降車,合計,大人,小児,日本橋,月島,三田',
}).map(([code, words]) => ({
	code,
	...Object.fromEntries(words.split(',').map((word, index) => [keys[index], word])),
})) as Array<Record<(typeof keys)[number] | 'code', string>>;

const hourForms = [
	(h: number) => `${h}:00`,
	(h: number) => `0${h}시-${h + 1}시`,
	(h: number) => `${h}h`,
	(h: number) => `${h} AM`,
	(h: number) => `${h}時`,
];
type Axis = 'date' | 'hour' | 'station' | 'direction' | 'category';

function makeCase(seed: number) {
	const random = seeded(seed);
	const pick = <Item>(items: readonly Item[]) => items[Math.floor(random.next() * items.length)];
	const maybe = (chance = 0.5) => random.next() < chance;
	const shuffle = shuffler(random.next);
	const words = pick(languages);
	const [hasDays, hasHours, hasExits, hasFares] = [maybe(0.7), maybe(), maybe(), maybe(0.3)];
	const across = pick<Axis[]>([
		[],
		[],
		['date'],
		['station'],
		['hour'],
		['direction'],
		['hour', 'direction'],
		['category'],
		['category', 'direction'],
		['station', 'direction'],
	]).filter(axis => ({hour: hasHours, direction: hasExits, category: hasFares})[axis] ?? true);
	const hasLines = maybe() && !across.includes('station');
	const dates = hasDays ? ['2023-02-27', '2023-02-28', '2023-03-01', '2023-03-02'] : ['2022-12', '2023-01', '2023-02'];
	const facts = dates.flatMap(date =>
		[0, 1, 2].flatMap(stop =>
			(hasHours ? [7, 8, 9] : [undefined]).flatMap(hour =>
				(hasExits ? ['in', 'out'] : ['in']).flatMap(direction =>
					(hasFares ? [words.fare0, words.fare1] : ['']).map(category => ({
						date,
						stop,
						station: words[`stop${stop}`],
						hour,
						direction,
						category,
						count: 1 + Math.floor(random.next() * 3000),
					})),
				),
			),
		),
	);
	type Fact = (typeof facts)[number];
	const writeHour = pick(hourForms);
	const writeDate = pick(
		['$1-$2-$3', '$1$2$3', '$3.$2.$1', '$2/$3/$1', '$1年$2月$3日'].map(
			(form, index) => (date: string) =>
				hasDays
					? date.replace(/(.+)-(.+)-(.+)/, form)
					: date.replace(/(.+)-(.+)/, ['$1-$2', '$1$2', '$2/$1', '$1-$2-01', '$1年$2月'][index]),
		),
	);
	const isStamped = hasDays && hasHours && !across.includes('hour') && !across.includes('date') && maybe(0.3);
	const isSplit = !isStamped && maybe(0.25);
	const part = (name: 'year' | 'month' | 'day', index: number): [string, (fact: Fact) => unknown] => [
		words[name],
		({date}) => Number(date.split('-')[index]),
	];
	const labels: Record<Axis, Array<[string, (fact: Fact) => unknown] | false>> = {
		date: isSplit
			? [part('year', 0), part('month', 1), hasDays && part('day', 2)]
			: [[hasDays ? words.date : words.month, ({date, hour}) => writeDate(date) + (isStamped ? ` 0${hour}:00` : '')]],
		hour: [hasHours && !isStamped && [words.hour, maybe() ? ({hour}) => hour : ({hour}) => writeHour(hour)]],
		station: [
			[words.station, ({station}) => station],
			maybe() && [words.id, ({stop}) => 40_100 + stop * 10],
			hasLines && [words.line, ({stop}) => 1 + (stop % 2)],
		],
		direction: [hasExits && [words.direction, ({direction}) => words[direction]]],
		category: [hasFares && [words.category, ({category}) => category]],
	};
	const down = Object.entries(labels)
		.flatMap(([axis, own]) => (across.includes(axis as Axis) ? [] : own))
		.filter(column => column !== false);
	const headerOf = (fact: Fact) =>
		across
			.map(axis =>
				axis === 'date'
					? writeDate(fact.date)
					: axis === 'hour'
						? writeHour(fact.hour)
						: axis === 'direction'
							? words[fact.direction]
							: fact[axis],
			)
			.join(' ') || words.count;
	const rows = groups(facts, fact => down.map(([, cell]) => cell(fact)).join()).map(([, own]) => own);
	const delimiter = pick([',', ',', ';', '\t', 'json']);
	const number = maybe(0.3) ? (count: number) => count.toLocaleString(delimiter === ';' ? 'de' : 'en') : String;
	const columns: Array<[string, (row: Fact[], index: number) => unknown]> = [
		...down.map(([header, cell]) => [header, row => cell(row[0])] as (typeof columns)[0]),
		...rows[0].map((fact, at) => [headerOf(fact), row => number(row[at].count)] as (typeof columns)[0]),
	];
	if (across.length > 0 && maybe()) columns.push([words.total, row => number(sum(row, fact => fact.count))]);
	if (maybe(0.3)) columns.push(['_id', (_, index) => index + 1]);
	if (maybe()) shuffle(columns);
	if (maybe()) shuffle(rows);
	const cells = rows.map((row, index) => columns.map(([, cell]) => cell(row, index)));
	const header = columns.map(([name]) => name);
	const text =
		delimiter === 'json'
			? JSON.stringify(cells.map(row => Object.fromEntries(header.map((name, index) => [name, row[index]]))))
			: stringify([...(maybe(0.2) ? [['Metro'], []] : []), header, ...cells], {delimiter});
	const expected = facts.map(
		({date, hour, stop, station, category, direction, count}) =>
			`${date}${hasHours ? ` ${hour}h` : ''} ${[hasLines && 1 + (stop % 2), station, category].filter(Boolean).join('/')} ${direction} ${count}`,
	);
	return {text, expected: expected.sort(), needsDirection: across.includes('station') && !hasExits};
}

test('every shape gives the same facts, and asks only what it does not say', async () => {
	for (let seed = 1; seed <= 250; seed++) {
		const {text, expected, needsDirection} = makeCase(seed);
		const about = `seed ${seed}: ${text.slice(0, 250)}`;
		let outcome = await readTable(text);
		expect.soft(outcome.asks ?? [], about).toEqual(needsDirection ? ['direction'] : []);
		if (needsDirection) outcome = await readTable(text, {direction: 'boardings'});
		expect(outcome.rejected, about).toEqual([]);
		expect.soft(String(outcome.facts) === String(expected) || `${outcome.said ?? outcome.refusal}`, about).toBe(true);
	}
});

test('no header, cell or --columns crashes it', async () => {
	const random = seeded(7);
	const pick = <Item>(items: readonly Item[]) => items[Math.floor(random.next() * items.length)];
	const known = Object.values(vocabulary).flatMap(words => words.split(/\s+/).slice(0, 3));
	const odd = [
		'',
		'7',
		'07-08',
		'24:00',
		'2024-03',
		'1일',
		'Mar',
		'__proto__',
		'constructor',
		'{x}',
		'(',
		'\u001b[2J',
		'a:b',
		'%',
	];
	const kinds = [
		['2024-03-05', '2024-03-06'],
		['3/4/24', '13/4/24', '4/13/24'],
		['2024-03-05 07:00', '2024-03'],
		['Alpha', 'Beta', 'Total'],
		['in', 'out', 'all'],
		['1', '2', '12', '31'],
		['2023', '<5', '', '1.5', '-3'],
		['5', '600', '70'],
		odd,
	];
	const outcomes = new Set<string>();
	for (let round = 0; round < 600; round++) {
		const some = <Item>(most: number, make: () => Item) => Array.from({length: Math.floor(random.next() * most)}, make);
		const extra = some(
			5,
			() =>
				[[pick(known), ...some(2, () => pick(pick([known, odd])))].join(pick([' ', '_', ''])), pick(kinds)] as const,
		);
		const usual = [
			['date', kinds[0]],
			['station', kinds[3]],
			['entries', kinds[7]],
		] as const;
		const columns = [...usual.filter(() => random.next() < 0.75), ...extra, [pick(odd), pick(kinds)] as const];
		const rows = [columns.map(([header]) => header), ...some(8, () => columns.map(([, values]) => pick(values)))];
		const named = () => pick([String(pick([0, 1, 2, 3, 4, 99])), pick(rows[0]) || '1', `${pick(rows[0])}:in`]);
		const flags: Flags = {
			columns: some(3, () => `${pick(roles)}=${named()}`).join() || undefined,
			year: pick([undefined, 2024]),
			repeats: pick([undefined, 'add']),
		};
		const text = stringify(rows.slice(pick([0, 0, 0, 1])));
		const outcome = await readTable(text, flags).catch(error =>
			expect.unreachable(`${error.stack}\n${text}${flags.columns}`),
		);
		outcomes.add(Object.keys(outcome)[0] ?? 'other');
	}
	expect([...outcomes].sort()).toEqual(['asks', 'facts', 'other', 'refusal']);
});

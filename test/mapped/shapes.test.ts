// One set of counts, written in every shape, order of columns and language.
import {stringify} from 'csv-stringify/sync';
import {groups, shuffler, sum} from 'd3-array';
import fc from 'fast-check';
import {expect, test} from 'vitest';
import {seeded} from '../../scripts/sample/random.ts';
import {parseReadFlags} from '../../source/commands/importing/read-flags.ts';
import {roles} from '../../source/input/source.ts';
import {UsageError} from '../../source/model/errors.ts';
import {vocabulary} from '../../source/networks/mapped/files/vocabulary.ts';
import {damage, hasNextStep, junk, loadedNames, longCells, runs} from '../support/fuzz.ts';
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

function makeCase(seed: number, names: object = {}) {
	const random = seeded(seed);
	const pick = <Item>(items: readonly Item[]) => items[Math.floor(random.next() * items.length)];
	const maybe = (chance = 0.5) => random.next() < chance;
	const shuffle = shuffler(random.next);
	const words = {...pick(languages), ...names};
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
	const title = delimiter !== 'json' && maybe(0.2) ? [['Metro'], []] : [];
	const write = (body: unknown[][]) =>
		delimiter === 'json'
			? JSON.stringify(body.map(row => Object.fromEntries(header.map((name, index) => [name, row[index]]))))
			: stringify([...title, header, ...body], {delimiter});
	const factsIn = (own: Fact[]) =>
		own
			.map(
				({date, hour, stop, station, category, direction, count}) =>
					`${date}${hasHours ? ` ${hour}h` : ''} ${[hasLines && 1 + (stop % 2), station, category].filter(Boolean).join('/')} ${direction} ${count}`,
			)
			.sort();
	const needsDirection = across.includes('station') && !hasExits;
	const flags: Flags = needsDirection ? {direction: 'boardings'} : {};
	return {text: write(cells), expected: factsIn(facts), needsDirection, flags, across, cells, rows, write, factsIn};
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

const anyCase = fc.noShrink(fc.noBias(fc.integer({min: 1, max: 1e9})));

test('names stay text', async () => {
	// As a header, "name" is a role.
	const three = fc.shuffledSubarray(
		loadedNames.filter(name => name !== '{name}'),
		{minLength: 3},
	);
	const property = fc.asyncProperty(anyCase, three, async (seed, names) => {
		const {text, expected, flags, across} = makeCase(seed, {stop0: names[0], stop1: names[1], stop2: names[2]});
		// Where a header joins a name to a direction, the punctuation around the name goes.
		fc.pre(across.join() !== 'station,direction');
		const {facts, refusal, said} = await readTable(text, flags);
		expect(facts ?? refusal, `${said}\n${text.slice(0, 300)}`).toEqual(expected);
	});
	await fc.assert(property, runs(60));
});

test('a bad cell costs no other row its counts, and its own row is accounted for', async () => {
	const bad = fc.oneof(junk, fc.constantFrom('', 'n/a', {toString: 1}));
	const property = fc.asyncProperty(anyCase, fc.nat(), fc.nat(), bad, async (seed, down, along, cell) => {
		const {cells, rows, write, factsIn, flags} = makeCase(seed);
		// With fewer rows, one cell is a good part of what shows its column's role.
		fc.pre(rows.length >= 10);
		const at = down % rows.length;
		const text = write(cells.with(at, cells[at].with(along % cells[at].length, cell)));
		const {facts, refusal, rejected = [], said} = await readTable(text, flags);
		const about = `${cells[at]} → ${text.slice(0, 120)}\n${refusal ?? said}\n${rejected}`;
		if (refusal) return void expect(refusal).toMatch(/\.$/);
		const others = factsIn(rows.toSpliced(at, 1).flat());
		expect(
			others.filter(fact => !facts?.includes(fact)),
			about,
		).toEqual([]);
		expect(facts?.length, about).toBeLessThanOrEqual(others.length + (rejected.length > 0 ? 0 : rows[at].length));
		if (facts.length < others.length + rows[at].length && rejected.length === 0)
			expect(said, about).toMatch(/blank|withheld|not given|left out/);
	});
	await fc.assert(property, runs(150));
});

test('a damaged table is read, passed over, or refused with a next step', async () => {
	const harm = damage(',', ';', '"', '\n', '\0', '{', ']', '-', '99', '__proto__', '"x":{"toString":1},');
	const property = fc.asyncProperty(anyCase, harm, async (seed, harmed) => {
		const {text, flags} = makeCase(seed);
		const {refusal, asks, read = 0, rejected = []} = await readTable(harmed(text), flags);
		if (refusal && !asks) expect(refusal).toMatch(hasNextStep);
		expect(rejected.length).toBeLessThanOrEqual(read);
	});
	await fc.assert(property, runs(100));
});

test('a very long cell in any column leaves the other rows alone', async () => {
	const days = Array.from({length: 20}, (_, day) => [
		`2024-05-${10 + day}`,
		'7:00',
		'Oak',
		8,
		'A',
		'in',
		'North',
		1.5,
		2.5,
		70 + (day % 3),
	]);
	const header = 'date,hour,station,station id,line,direction,area,lat,lon,riders'.split(',');
	for (const cell of longCells) {
		const odd = header.map((_, at) => days[0].with(0, `2024-06-${10 + at}`).with(at, cell));
		const {facts, rejected} = await readTable(stringify([header, ...days, ...days, ...days, ...odd]));
		expect(facts).toEqual(expect.arrayContaining(days.map(row => `${row[0]} 7h A/Oak in ${row[9]}`)));
		expect(facts.length + rejected.length).toBe(days.length + odd.length);
	}
});

test('--columns gives its roles to any headers, in any order, by name or by position', async () => {
	const cells = {
		date: ['2024-03-05', '2024-03-06'],
		station: ['Oak', 'Elm'],
		line: [1, 2],
		boardings: [30, 41],
		alightings: [52, 63],
	};
	const headers = fc.shuffledSubarray([...loadedNames, 'exits', 'date', 'total', 'a=b', 'a:b', 'hour', 'lat'], {
		minLength: 5,
		maxLength: 5,
	});
	const order = fc.shuffledSubarray(Object.keys(cells), {minLength: 5});
	const property = fc.asyncProperty(headers, order, fc.boolean(), async (header, own, isByName) => {
		const typed = own.map((role, at) => `${role}=${isByName ? header[at] : at + 1}`).join();
		const text = stringify([header, ...[0, 1].map(row => own.map(role => cells[role][row]))]);
		const {facts, refusal} = await readTable(text, {columns: typed});
		expect(facts ?? refusal).toEqual([
			'2024-03-05 1/Oak in 30',
			'2024-03-05 1/Oak out 52',
			'2024-03-06 2/Elm in 41',
			'2024-03-06 2/Elm out 63',
		]);
	});
	await fc.assert(property, runs(100));
});

test('any --columns is roles with their columns, or a mistake with a next step', async () => {
	const typed = fc.string({unit: fc.constantFrom(...roles, ...loadedNames, ...'==,, \n2', ' '.repeat(100_000))});
	const property = fc.asyncProperty(typed, async text => {
		const {columns, error} = await parseReadFlags([['columns', text]]).catch(error => ({columns: [], error}));
		if (error) return void expect(error instanceof UsageError && error.nextStep).toMatch(/ROLE=HEADER/);
		const squeezed = (all: string) => all.replace(/\s/g, '');
		expect(squeezed(columns.map(pair => pair.join('=')).join())).toBe(squeezed(text));
	});
	await fc.assert(property, runs(100));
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

test.each(['_id', '#', 'No'])('row numbers under %s are no station, though rows were filtered out', async header => {
	const {facts} = await readTable(`${header},date,Oak,Elm,Ash\n3,2024-03-05,10,20,30\n9,2024-03-06,0,0,0\n`, {
		direction: 'boardings',
	});
	expect(facts).toEqual(['2024-03-05 Ash in 30', '2024-03-05 Elm in 20', '2024-03-05 Oak in 10']);
});

test('a first row without its date is rejected, and is no second row of the header', async () => {
	const text = 'date,hour,Oak,Elm\n,7:00,1,2\n2024-03-05,8:00,30,40\n2024-03-05,9:00,0,0\n';
	expect(await readTable(text, {direction: 'boardings'})).toMatchObject({
		facts: ['2024-03-05 8h Elm in 40', '2024-03-05 8h Oak in 30'],
		rejected: ['the date is empty'],
	});
});

test('rows that are all shorter than the header are rejected', async () => {
	const text = 'date,station,entries,exits\n2024-03-05,Oak,1\n2024-03-05,Elm,4\n2024-03-06,Oak,8\n';
	const {facts, rejected} = await readTable(text, {columns: 'boardings=3,alightings=4'});
	expect([facts, rejected]).toEqual([[], Array(3).fill('it has 3 cells where 4 belong')]);
});

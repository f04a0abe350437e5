import fc from 'fast-check';
import iconv from 'iconv-lite';
import {expect, test} from 'vitest';
import {heldBytes} from '../../source/input/bytes.ts';
import {CsvScanner} from '../../source/input/csv-scanner.ts';
import {openDocument} from '../../source/input/document.ts';
import {cellsOf} from '../../source/input/row.ts';
import {Doubt, type ReadOptions} from '../../source/input/source.ts';
import {openZip} from '../../source/input/zip.ts';
import {zipOf} from '../support/zip.ts';
import {encodedNames} from './encoded-names.ts';

async function read(bytes: Buffer, {encoding}: ReadOptions = {}) {
	const file = {path: 'a', modifiedAt: 0, isMember: false, hash: async () => '', progress: () => 0};
	const document = await openDocument({...file, open: heldBytes(bytes).open}, encoding);
	const rows: string[][] = [];
	const scanner = new CsvScanner(document.delimiter, document.decoder, row => rows.push(cellsOf(row)));
	for await (const chunk of document.open()) scanner.write(chunk);
	scanner.end();
	return {document, names: rows.slice(1).map(row => row[1])};
}

const table = (header: string, names: string[]) =>
	[header, ...names.map((name, index) => `2024-05-01,${name},${index}`), ''].join('\n');
const twice = (text: string, as = 'latin1') => iconv.decode(Buffer.from(text), as);

test.each(encodedNames)('%s is detected, also between bars: %s', async (encoding, header, all) => {
	for (const delimiter of ',|') {
		const {document, names} = await read(
			iconv.encode(table(header, all.split(' ')).replaceAll(',', delimiter), encoding),
		);
		expect([document.encoding(), document.encodingDoubt, names]).toEqual([encoding, undefined, all.split(' ')]);
		expect(document.decodingNote()).toMatchObject({values: {encoding}});
	}
});

test('a few names under an English header are read right, or doubted with the right choice', async () => {
	const cases = fc
		.constantFrom(...encodedNames)
		.chain(([encoding, , all]) => fc.tuple(fc.constant(encoding), fc.shuffledSubarray(all.split(' '), {minLength: 6})));
	await fc.assert(
		fc.asyncProperty(cases, async ([encoding, written]) => {
			const {document, names} = await read(iconv.encode(table('date,station,entries', written), encoding));
			const choices = document.encodingDoubt?.questions[0].choices?.map(({value}) => value);
			if (!document.encodingDoubt) expect(names).toEqual(written);
			else if (choices) expect(choices).toContain(encoding);
		}),
		{seed: 1, numRuns: 400},
	);
});

test('--encoding settles it, yields to UTF-8, and is refused where it cannot be so', async () => {
	const text = table('date,station,entries', ['Châtelet', 'Opéra']);
	expect((await read(iconv.encode(text, 'cp850'), {encoding: 'cp850'})).names).toEqual(['Châtelet', 'Opéra']);
	expect((await read(Buffer.from(text), {encoding: 'big5'})).names).toEqual(['Châtelet', 'Opéra']);
	await expect(read(iconv.encode(text, 'latin1'), {encoding: 'utf-8'})).rejects.toThrow('it is not in utf-8');
});

test('Big5 that starts after the head is doubted, and read with --encoding', async () => {
	const bytes = iconv.encode(table('date,station,entries', [...Array(3000).fill('Airport'), '台北車站']), 'big5');
	await expect(read(bytes)).rejects.toThrow(Doubt);
	expect((await read(bytes, {encoding: 'big5'})).names.at(-1)).toBe('台北車站');
});

test('UTF-8 that was encoded twice is repaired, in the rows where it was', async () => {
	const written = ['Línea 1', 'Ángel', 'Università', '강남', 'Сокол', '台北', 'St John’s', 'Młociny'];
	const damaged = [...written.map(name => twice(name)), twice('Straße', 'cp1252'), twice(twice('Zócalo'))];
	const honest = ['Ángel', 'SÃO BENTO', '«Café\u00a0»', 'CAFÉ\u00a0B', 'Groß“'];
	const {document, names} = await read(Buffer.from(table('date,station,entries', [...damaged, ...honest])));
	expect(names).toEqual([...written, 'Straße', 'Zócalo', ...honest.map(name => name.replace('\u00a0', ' '))]);
	expect(document.decodingNote()).toMatchObject({values: {text: 'Línea 1'}});
});

test('months in UTF-8 and Windows-1252 that were joined keep their accents', async () => {
	const text = table('date,station,entries', ['Zócalo', 'Tasqueña', 'Pantitlán', 'Sé', 'Estação', 'Pinheiros à']);
	for (const order of [
		['utf-8', 'latin1'],
		['latin1', 'utf-8'],
	]) {
		const {names} = await read(Buffer.concat(order.map(encoding => iconv.encode(text, encoding))));
		expect(new Set(names)).toEqual(
			new Set(['Zócalo', 'Tasqueña', 'Pantitlán', 'Sé', 'Estação', 'Pinheiros à', 'station']),
		);
	}
});

test.each([
	['big5', '成功進站'],
	['gbk', '进站客流'],
	['shift_jis', '乗車人員表'],
	['cp949', '승차'],
	['cp437', 'entrées'],
])('a name in %s inside a zip is read', async (encoding, name) => {
	const raw = iconv.encode(name, encoding).toString('latin1');
	const stand = 'X'.repeat(raw.length);
	const zip = Buffer.from((await zipOf({[`${stand}.csv`]: 'a'})).toString('latin1').replaceAll(stand, raw), 'latin1');
	expect((await openZip(zip, zip.length)).members[0].name).toBe(`${name}.csv`);
});

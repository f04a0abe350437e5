import fc from 'fast-check';
import {afterEach, expect, test, vi} from 'vitest';
import {openDocument} from '../../source/input/document.ts';
import {ReadLog} from '../../source/input/read-log.ts';
import {SimilarRows} from '../../source/input/similar-rows.ts';
import {seoulDaily} from '../../source/networks/seoul/files/daily.ts';
import {inChunks} from '../support/chunks.ts';

const header = ['사용일자', '노선명', '역ID', '역명', '승차총승객수', '하차총승객수', '등록일자'];
const gates = [
	['2호선', '0222', '강남'],
	['2호선', '0201', '시청'],
	['1호선', '0151', '시청'],
	['경원선', '1906', '창동'],
	['경원선', '1907', '창동'],
];
const rows = [1, 2, 3, 4, 5, 6].flatMap(day =>
	gates.map((gate, at) => [`2019050${day}`, ...gate, `${7 ** at * day}`, `${5 ** at + day}`, `2019051${day}`]),
);

const styles = {
	bare: (cells: string[]) => cells.join(),
	quoted: (cells: string[]) => `"${cells.join('","')}",""`,
	pandas: (cells: string[]) =>
		cells.map((cell, at) => (/^\d+$/.test(cell) && at >= 4 && at < 6 ? `${cell}.0` : cell)).join(),
	thousands: (cells: string[]) =>
		cells.map((cell, at) => (at === 4 && /^\d+$/.test(cell) ? `"${cell},000"` : cell)).join(),
};

async function read(text: string, cuts: number[] = []) {
	const bytes = Buffer.from(text);
	const open = async function* () {
		yield* inChunks(bytes, cuts);
	};
	const log = new ReadLog();
	const months = [];
	try {
		const document = await openDocument({
			path: 'may.csv',
			modifiedAt: 0,
			isMember: false,
			open,
			hash: async () => '',
			progress: () => 0,
		});
		for await (const month of seoulDaily.recognise(document)(log, {})) if (month) months.push(month);
	} catch (error) {
		return {refusal: error.message};
	}
	return {months, read: log.read, duplicates: log.duplicates, rejected: log.rejected, notes: log.notes};
}

afterEach(() => vi.restoreAllMocks());

test.each(['bare', 'quoted', 'pandas'])(
	'in a %s file, only new stations and the first row of each day are read in full',
	async style => {
		const learn = vi.spyOn(SimilarRows.prototype, 'learn');
		const own = rows.map(row => row.with(3, `${row[3]} ${style}`));
		const text = `${[header, ...own].map(styles[style]).join('\r\n')}\r\n\r\n\r\n`;
		const result = await read(text);
		expect(result).toMatchObject({read: 30, duplicates: 0, rejected: []});
		expect(learn).toHaveBeenCalledTimes(5 + 5);
		expect(await read(text)).toEqual(result);
		expect(learn).toHaveBeenCalledTimes(5 + 5 + 6);
	},
);

test('the shortcut changes nothing, however rows are spelled, damaged, ordered or cut into chunks', async () => {
	const at = fc.nat(rows.length - 1);
	const change = fc.oneof(
		fc.tuple(at, fc.nat(60), fc.nat(2), fc.constantFrom(...'09,"; .-\r\n역', '', '99999999')).map(
			([row, place, length, text]) =>
				(lines: string[]) =>
					lines.with(row, lines[row].slice(0, place) + text + lines[row].slice(place + length)),
		),
		fc.tuple(at, at).map(
			([from, to]) =>
				(lines: string[]) =>
					lines.toSpliced(to, 0, lines[from]),
		),
		fc.tuple(at, fc.constantFrom(...Object.values(styles))).map(
			([row, style]) =>
				(lines: string[]) =>
					lines.with(row, style(rows[row])),
		),
		at.map(row => (lines: string[]) => lines.toSpliced(row, 0, header.with(4, header[5]).with(5, header[4]).join())),
		at.map(row => (lines: string[]) => lines.toSpliced(row, 0, header.with(1, header[3]).with(3, header[1]).join())),
	);
	await fc.assert(
		fc.asyncProperty(
			fc.constantFrom(...Object.values(styles)),
			fc.array(change, {maxLength: 6}),
			fc.constantFrom('\n', '\r\n'),
			fc.array(fc.nat(2000), {maxLength: 3}),
			async (style, changes, lineEnd, cuts) => {
				const lines = changes.reduce((changed, apply) => apply(changed), rows.map(style));
				const text = [header.join(), ...lines, ''].join(lineEnd);
				const fast = await read(text, cuts);
				const off = vi.spyOn(SimilarRows.prototype, 'learn').mockReturnValue();
				const full = await read(text);
				off.mockRestore();
				expect(fast).toEqual(full);
			},
		),
		{seed: 9, numRuns: 1500},
	);
});

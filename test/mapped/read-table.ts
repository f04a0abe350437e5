import {parseReadFlags} from '../../source/commands/importing/read-flags.ts';
import {openDocument, UnknownFile} from '../../source/input/document.ts';
import {ReadLog} from '../../source/input/row.ts';
import {Doubt, type ReadOptions} from '../../source/input/source.ts';
import {say} from '../../source/language/messages.ts';
import {firstDayOf, formatDay, formatMonth} from '../../source/model/calendar.ts';
import {inFull, Refusal} from '../../source/model/errors.ts';
import {type MonthCounts, slotsCovered} from '../../source/model/grain.ts';
import {anyCounts} from '../../source/networks/mapped/files/counts.ts';

/** Such as `2024-03-05 7h L1/Alpha/Adult in 12`. Counts of 0 are left out. */
function factsOf({month, steps, stops, counts, rows, covered}: MonthCounts): string[] {
	const slots = counts.length / rows.length / 2;
	return [...counts].flatMap((count, at) => {
		const [record, slot, side] = [Math.floor(at / 2 / slots), (at >> 1) % slots, at % 2];
		if (!count || !rows[record] || !(slotsCovered({counts, rows, covered}, record, side) & (1 << slot))) return [];
		const {line, name, category} = stops[Math.floor(record / steps)];
		const time = steps > 1 ? formatDay(firstDayOf(month) + (record % steps)) : formatMonth(month);
		const stop = [line, name, category].filter(Boolean).join('/');
		return `${time}${slots > 1 ? ` ${slot}h` : ''} ${stop} ${side ? 'out' : 'in'} ${count}`;
	});
}

export type Flags = Omit<ReadOptions, 'columns'> & {name?: string; columns?: string};

/** What the source makes of a text. With none of `facts`, `asks` and `refusal`, it is not the source's to read. */
export async function readTable(text: string | Buffer, {name = 'table.csv', columns, ...flags}: Flags = {}) {
	const open = async function* () {
		yield Buffer.from(text);
	};
	const told = columns ? (await parseReadFlags([['columns', columns]])).columns : undefined;
	const options: ReadOptions = {network: 'metro', ...flags, columns: told};
	const log = new ReadLog();
	try {
		const file = {path: name, modifiedAt: 0, isMember: false, open, hash: async () => '', progress: () => 0};
		const found = await anyCounts.recognise(await openDocument(file), options);
		if (!found) return {};
		const facts: string[] = [];
		for await (const batch of found.reader(log, options))
			if (batch && 'month' in (batch as object)) facts.push(...factsOf(batch as MonthCounts));
		const said = [...(log.reading ?? []), ...log.notes].map(say).join('\n');
		return {facts: facts.sort(), said, read: log.read, rejected: log.rejected.map(({reason}) => say(reason))};
	} catch (error) {
		if (!(error instanceof Refusal)) throw error;
		const refusal = say(inFull(error));
		if (error instanceof Doubt)
			return {asks: error.questions.map(({flag}) => flag), questions: error.questions, refusal};
		return {refusal, isSkipped: error instanceof UnknownFile};
	}
}

import {allBrought} from '../model/network.ts';
import {type Document, UnknownFile, whereToLook} from './document.ts';
import type {Reader, Source} from './source.ts';

declare module '../model/network.ts' {
	interface Parts {
		sources: Source[];
	}
}

const sources = await allBrought('sources');

function firstLine({headRows, headText}: Document): string {
	const text = headRows[0]?.cells.join(',') ?? headText.trim().split('\n', 1)[0];
	return `line ${headRows[0]?.line ?? 1} reads "${text.length > 50 ? `${text.slice(0, 50)}…` : text}"`;
}

export function recognise(document: Document): {kind: string; reader: Reader<unknown>} {
	for (const method of ['recognise', 'recogniseByPosition'] as const) {
		for (const source of sources) {
			const reader = source[method]?.(document);
			if (reader) return {kind: source.kind, reader};
		}
	}
	const [closest] = document.nearMisses.toSorted((a, b) => b.closeness - a.closeness);
	if (closest) throw closest.refusal;
	const guess = sources.map(source => source.describeStranger?.(document)).find(Boolean);
	if (guess) throw new UnknownFile(`it seems to be ${guess}, which subway-tui does not read.`, whereToLook);
	throw new UnknownFile(`it is not a transit file that subway-tui knows (${firstLine(document)}).`, whereToLook);
}

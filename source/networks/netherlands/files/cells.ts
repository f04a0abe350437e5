import {parseWhole} from '../../../input/numbers.ts';
import {BadRow, emptyCell} from '../../../input/row.ts';
import type {Wording} from '../../../language/messages.ts';
import {msg} from '../../../language/messages.ts';
import {dayAt} from '../../../model/calendar.ts';
import {nameKey} from '../../../model/names.ts';
import {dutchOffset, type Instant, secondsInDay} from '../dutch-time.ts';
import {stationCode} from '../main-stations.ts';
import {unknownLateness} from './departure-batch.ts';

/** Empty for what R, pandas and databases write in an empty cell. Never for a station code: NA is Nieuw Amsterdam. */
export function orEmpty(text: string): string {
	return text.length <= 4 && /^(NA|#?N\/A|NaN|NaT|NULL|None|\\N)$/i.test(text) ? '' : text;
}

/** Reads true or false as programs and spreadsheets write them, or rejects the row. Undefined when empty. */
export function readFlag(text: string, label: Wording): boolean | undefined {
	if (text === 'false') return false;
	if (text === '') return undefined;
	if (/^(true|t|1(\.0)?|yes|y|waar|ja)$/i.test(text)) return true;
	if (/^(false|f|0(\.0)?|no|n|onwaar|nee)$/i.test(text)) return false;
	throw new BadRow(msg('{label} "{text}" is neither true nor false', {label, text}), text);
}

const timestamp =
	/^(\d{4})[-/](\d\d?)[-/](\d\d?)[T ]([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,]\d+)?)?(?:\s?([AP])M)? ?(?:(Z|UTC)|([-+])(0\d|1[0-4])(?::?([0-5]\d))?)?$/i;

export function lacksOffset(text: string): boolean {
	const [utc, sign] = timestamp.exec(text)?.slice(8) ?? [];
	return !utc && !sign;
}

/** Reads an ISO time, or rejects the row. A time with no offset is taken from a Dutch clock. */
function readInstant(text: string, label: Wording, code?: string): Instant {
	if (text === '') throw new BadRow(emptyCell(label), text, code);
	const [, year, month, date, hour, minute, second = 0, half, utc, sign, hours, minutes = 0] =
		timestamp.exec(text) ?? [];
	const day = Number(year) >= 1996 && Number(year) < 2100 ? dayAt(+year, +month, +date) : undefined;
	if (day === undefined || (half && +hour > 12))
		throw new BadRow(
			msg('{label} "{text}" is not a time such as 2026-01-31T08:15:00+01:00', {label, text}),
			text,
			code,
		);
	const hourOfDay = half ? (+hour % 12) + (/p/i.test(half) ? 12 : 0) : +hour;
	const clock = day * secondsInDay + hourOfDay * 3600 + +minute * 60 + +second;
	if (utc) return clock;
	if (sign) return clock - (sign === '-' ? -1 : 1) * (+hours * 3600 + +minutes * 60);
	const fits = [1, 2].filter(offset => dutchOffset(clock - offset * 3600) === offset);
	if (fits.length === 1) return clock - fits[0] * 3600;
	throw new BadRow(
		msg('{label} "{text}" falls in a change of the clocks, and has no offset such as +01:00', {label, text}),
		text,
		code,
	);
}

/** Rejects a time after `latest`. */
export function readPlanned(text: string, latest: Instant = Number.POSITIVE_INFINITY): Instant {
	const planned = readInstant(text, msg('the planned time'), 'planned');
	if (planned > latest) throw new BadRow(msg('the departure at {text} is in the future', {text}));
	return planned;
}

export function readLateness(actual: string, planned: Instant): number {
	if (actual === '') return unknownLateness;
	const lateness = readInstant(actual, msg('the actual time')) - planned;
	if (Math.abs(lateness) <= 366 * secondsInDay) return lateness;
	throw new BadRow(msg('the actual time "{actual}" is over a year from the planned time', {actual}));
}

export function readStationCode(text: string): string {
	const code = stationCode(text);
	if (code) return code;
	throw new BadRow(
		text ? msg('the station code "{text}" is not a code such as ASD', {text}) : emptyCell(msg('the station code')),
		text,
		'station',
	);
}

/** One spelling for 3069, "03069" and a spreadsheet's "3.069", since it is how a train is known again. */
export function readTrainNumber(text: string): string {
	if (text === '') throw new BadRow(emptyCell(msg('the train number')), text);
	const number = parseWhole(text, 'comma');
	return Number.isSafeInteger(number) ? String(number) : text;
}

const codes = new Map(
	Object.entries({
		intercity: 'IC',
		intercitydirect: 'ICD',
		sprinter: 'SPR',
		stoptrein: 'ST',
		sneltrein: 'S',
		iceinternational: 'ICE',
		eurocitydirect: 'ECD',
		eurostar: 'EST',
		thalys: 'THA',
		nightjet: 'NJ',
		snelbusipvtrein: 'NSS',
		stopbusipvtrein: 'NSB',
	}),
);

/** The code that NS's boards give a category's long name. An unknown name stays, in one spelling for all years. */
export function trainCategory(name: string): string {
	return codes.get(nameKey(name)) ?? name.replace('i.p.v.', 'ipv');
}

const mostKept = 50_000;

/** `read`, asked once for each distinct text. A month has a million times and codes, and few that differ. */
export function remembering<Value>(read: (text: string) => Value): (text: string) => Value {
	const known = new Map<string, Value>();
	return text => {
		let value = known.get(text);
		if (value === undefined) {
			value = read(text);
			if (known.size === mostKept) known.clear();
			known.set(text, value);
		}
		return value;
	};
}

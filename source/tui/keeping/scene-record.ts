// A scene as JSON. Filters are kept as the text of their flags, which later versions go on taking.
import {formatFilters, parseFilters} from '../../model/filter-flags.ts';
import {formatCondition, parseCondition} from '../../model/filter-values.ts';
import type {Viewport} from '../../render/drawing.ts';
import type {PaneSettings, Scene} from '../state.ts';

type Reader<Value> = (value: unknown) => Value;

function checked<Value>(isIt: (value: unknown) => boolean): Reader<Value> {
	return value => {
		if (!isIt(value)) throw new TypeError(`Unexpected ${JSON.stringify(value)}`);
		return value as Value;
	};
}

const text = checked<string>(value => typeof value === 'string');
const flag = checked<boolean>(value => typeof value === 'boolean');
const index = checked<number>(value => Number.isSafeInteger(value) && Number(value) >= 0);
const number = checked<number>(Number.isFinite);
const object = checked<Record<string, unknown>>(value => value instanceof Object && !Array.isArray(value));
const texts: Reader<string[]> = value => checked<unknown[]>(Array.isArray)(value).map(text);

const optional = <Value>(value: unknown, read: Reader<Value>): Value | undefined =>
	value === undefined ? undefined : read(value);

const each = <From, To>(record: Record<string, From>, change: (value: From) => To): Record<string, To> =>
	Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));

function readSettings(value: unknown): PaneSettings {
	const {by, sort, where, isTable} = object(value);
	return {
		by: optional(by, text),
		sort: optional(sort, text),
		where: optional(where, texts)?.map(parseCondition),
		isTable: optional(isTable, flag),
	};
}

function readViewport(value: unknown): Viewport {
	const {zoom, centre} = object(value);
	const place = optional(centre, object);
	return {
		zoom: Math.max(1, number(zoom)),
		centre: place && {latitude: number(place.latitude), longitude: number(place.longitude)},
	};
}

function readCursor(value: unknown): Scene['cursors'][string] {
	const {cursor, cursorColumn, identity, viewport} = object(value);
	return {
		cursor: index(cursor),
		cursorColumn: optional(cursorColumn, text),
		identity: optional(identity, text),
		viewport: optional(viewport, readViewport),
	};
}

/** It leaves out what is under way, such as marking and playing, and a series, whose file is read only at the start. */
export function writtenScene(scene: Scene): object {
	const {filters, tab, focus, follower, isZoomed, isAllTime, hasChosenNames, settings, cursors} = scene;
	return {
		filters: Object.fromEntries(formatFilters({...filters, correlate: undefined})),
		tab,
		focus,
		follower,
		isZoomed,
		isAllTime,
		hasChosenNames,
		settings: each(settings, own => ({...own, where: own.where?.map(formatCondition)})),
		cursors,
	};
}

/** Throws if it is not a scene. Whether the data still has its names is another matter. */
export function readScene(value: unknown): Scene {
	const record = object(value);
	const filters = parseFilters(each(object(record.filters), texts));
	return {
		filters: {...filters, network: text(filters.network)},
		tab: text(record.tab),
		focus: each(object(record.focus), text),
		follower: optional(record.follower, text),
		isZoomed: flag(record.isZoomed),
		isAllTime: optional(record.isAllTime, flag),
		hasChosenNames: optional(record.hasChosenNames, flag),
		settings: each(object(record.settings), readSettings),
		cursors: each(object(record.cursors), readCursor),
	};
}

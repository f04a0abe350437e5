import {seasons} from '../model/calendar.ts';
import type {Filters} from '../model/filters.ts';
import {type DayType, dayTypes} from '../model/holidays.ts';
import {dayparts} from '../model/hours.ts';
import type {Cell, Column, Panel, Row} from '../model/panel.ts';
import {clip, parseSpan} from '../model/period.ts';

function dayTypeIn(cell: Cell): DayType | undefined {
	return dayTypes.find(type => type === String(cell).toLowerCase());
}

function filterFor({narrows, type}: Column, cell: Cell, within: Filters): Filters {
	const text = String(cell);
	switch (narrows) {
		case 'period':
			return {period: clip(parseSpan(text), within.period)};
		case 'week':
			return {period: clip({from: parseSpan(text).from, to: parseSpan(text).from + 6}, within.period)};
		case 'line':
		case 'route':
			return {[narrows]: type === 'lines' ? text.split(', ') : [text]};
		case 'station':
			return {station: [text]};
		case 'days':
			return dayTypeIn(cell) ? {days: dayTypeIn(cell)} : {};
		case 'hours':
			return typeof cell === 'number' ? {hours: {from: cell, to: cell + 1}} : {};
		case 'season':
			return seasons.some(season => season === text) ? ({season: text} as Filters) : {};
		case 'daypart':
			return dayparts.some(daypart => daypart === text) ? ({daypart: text} as Filters) : {};
		default:
			return {};
	}
}

/** The filters to add to a panel's own, to see only the data behind one of its rows. */
export function narrowing(panel: Panel, row: Row): Filters {
	const parts = panel.columns.map(column =>
		(row[column.key] ?? '') === '' ? {} : filterFor(column, row[column.key], panel.filters),
	);
	return Object.assign({}, ...parts);
}

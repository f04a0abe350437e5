import {dayAt, formatDay, formatMonth, monthAt} from '../../source/model/calendar.ts';
import type {Panel} from '../../source/model/panel.ts';

export const column = (key, type = 'count', more = {}) => ({key, label: key, type, ...more});

export function panelOf(columns, rows, more = {}): Panel {
	return {
		view: 'made-up',
		title: 'Riders',
		headline: '',
		subtitle: 'Seoul · 2019',
		filters: {network: 'seoul'},
		columns,
		rows,
		notes: [],
		...more,
	};
}

const range = length => Array.from({length}, (_, index) => index);
const names = [
	'강남',
	'잠실(송파구청)',
	'홍대입구',
	'신림',
	'구로디지털단지',
	'서울역',
	'고속터미널',
	'Times Sq-42 St',
];
const nameAt = index => names[index % names.length] + (index < names.length ? '' : ` ${index}`);
const lines = ['2호선', '1호선', '3호선', '4호선', '9호선', '경부선'];

/** A month for each value from 2019-01; undefined has no row. */
export function monthly(values, chart = {}) {
	const rows = values.flatMap((riders, index) =>
		riders === undefined ? [] : [{period: formatMonth(monthAt(2019, 1) + index), riders}],
	);
	return panelOf([column('period', 'period'), column('riders')], rows, {
		chart: {kind: 'line', x: 'period', step: 'month', series: [{value: 'riders'}], unit: 'a day', ...chart},
	});
}

export function daily(
	length,
	chart = {kind: 'line', x: 'period', step: 'day', series: [{value: 'riders'}], unit: 'a day'},
) {
	const rows = range(length).map(index => ({
		period: formatDay(dayAt(2019, 1, 1) + index),
		riders: Math.round((100_000 + 15_000 * Math.sin(index / 58)) * ((index + 1) % 7 > 4 ? 0.6 : 1)),
	}));
	return panelOf([column('period', 'period'), column('riders')], rows, {chart});
}

export const calendar = length => daily(length, {kind: 'calendar', date: 'period', value: 'riders', unit: 'a day'});

export function ranking(values, more = {}) {
	const rows = values.map((riders, index) => ({
		station: nameAt(index),
		lines: lines[index % lines.length],
		days: 365,
		riders,
	}));
	const columns = [
		column('station', 'text'),
		column('lines', 'lines'),
		column('days', 'count', {isDetail: true}),
		column('riders'),
	];
	const chart = {kind: 'bars', label: 'station', value: 'riders', colour: 'lines', isRanked: true, unit: 'a day'};
	return panelOf(columns, rows, {chart, ...more});
}

export function stacked(values) {
	const rows = values.map((riders, index) => ({line: lines[index % lines.length], riders}));
	return panelOf([column('line', 'line'), column('riders')], rows, {
		chart: {kind: 'stacked', label: 'line', value: 'riders'},
	});
}

export function heatmap(stations, scale = 'absolute') {
	const peak = (hour, at) => Math.exp(-((hour - at) ** 2) / 3);
	const rows = range(stations).flatMap(index =>
		range(24).map(hour => ({
			station: nameAt(index),
			hour,
			riders: Math.round(
				(hour > 0 && hour < 5 ? 0 : 2000 + 9000 * peak(hour, 8) + 8000 * peak(hour, 18)) / (1 + index / 4),
			),
		})),
	);
	const chart = {kind: 'heatmap', row: 'station', cells: {column: 'hour', value: 'riders'}, scale, unit: 'a day'};
	return panelOf([column('station', 'text'), column('hour', 'hour'), column('riders')], rows, {chart});
}

export function map(positions) {
	const rows = positions.map(([latitude, longitude], index) => ({
		station: nameAt(index),
		latitude,
		longitude,
		riders: 90_000 - index,
		band: index < positions.length / 2 ? 'red' : 'cyan',
	}));
	const classes = [
		{name: 'red', label: 'busy', colour: '#ff0000'},
		{name: 'cyan', label: 'quiet', colour: '#00ffff'},
	];
	const columns = [
		column('station', 'text'),
		column('latitude', 'decimal'),
		column('longitude', 'decimal'),
		column('riders'),
		column('band', 'text'),
	];
	return panelOf(columns, rows, {
		chart: {kind: 'map', label: 'station', value: 'riders', class: 'band', classes, unit: 'a day'},
	});
}

export const ring = length =>
	map(
		range(length).map(at => [
			37.5 + 0.1 * Math.sin((at / length) * 2 * Math.PI),
			127 + 0.126 * Math.cos((at / length) * 2 * Math.PI),
		]),
	);

/** One series a line, each 100 above the last. */
export function split(count) {
	const rows = range(count).flatMap(index =>
		range(24).map(month => ({
			period: formatMonth(monthAt(2019, 1) + month),
			line: lines[index],
			riders: 100 * (index + 1) + Math.round(30 * Math.sin(month / 2)),
		})),
	);
	const chart = {kind: 'line', x: 'period', step: 'month', series: [{value: 'riders'}], split: 'line'};
	return panelOf([column('period', 'period'), column('line', 'line'), column('riders')], rows, {chart});
}

import {type Network, networks} from '../../model/network.ts';
import type {Column, Panel} from '../../model/panel.ts';
import {counted} from '../../model/wording.ts';
import type {Data} from '../../store/data.ts';
import {ownViews} from '../run-view.ts';
import type {Finding} from '../view.ts';
import {balance} from './balance.ts';
import {missingDays, missingMonths, missingStops} from './gaps.ts';
import {hoursAgainstDays} from './hours-against-days.ts';

/** The keys are public: they are in `check --format json`. */
const countChecks = {
	'missing-months': missingMonths,
	'missing-days': missingDays,
	'missing-stops': missingStops,
	'hours-against-days': hoursAgainstDays,
	balance,
};

function findings(data: Data): Array<Finding & {check: string; network: Network}> {
	const ofCounts = Object.entries(countChecks).flatMap(([check, run]) =>
		networks.flatMap(({id, gates}) =>
			(gates ? run(data.ridership(id)) : []).map(found => ({check, network: id, ...found})),
		),
	);
	const own = [...ownViews].flatMap(([network, {checks = []}]) =>
		checks.flatMap(({name, run}) => run(data).map(found => ({check: name, network, ...found}))),
	);
	return [...ofCounts, ...own];
}

const worstFirst: Array<Finding['status']> = ['fail', 'warning', 'pass'];

const columns: Column[] = [
	{key: 'status', label: 'Status', type: 'text', definition: 'A gap is a warning; a contradiction fails.'},
	{key: 'check', label: 'Check', type: 'text'},
	{key: 'network', label: 'Network', type: 'text', isDetail: true},
	{key: 'finding', label: 'Finding', type: 'text'},
	{key: 'affects', label: 'Affects', type: 'text', isDetail: true},
	{key: 'next_step', label: 'Next step', type: 'text', isDetail: true},
];

/** Every check's findings, worst first. */
export function checkPanel(data: Data): Panel {
	const rows = data
		.cached('checks', () => findings(data))
		.toSorted((a, b) => worstFirst.indexOf(a.status) - worstFirst.indexOf(b.status))
		.map(found => ({
			status: found.status,
			check: found.check,
			network: found.network,
			finding: found.finding,
			affects: found.status === 'pass' ? null : found.affects,
			next_step: found.status === 'pass' ? null : found.nextStep,
		}));
	const [failed, warned, passed] = worstFirst.map(status => rows.filter(row => row.status === status).length);
	return {
		view: 'check',
		title: 'Data checks',
		subtitle: `${failed} failed · ${counted(warned, 'warning')} · ${passed} passed`,
		filters: {},
		columns,
		rows,
		notes: rows.length === 0 ? ['None of the checks applies to what is imported.'] : [],
		isSample: data.isSample,
	};
}

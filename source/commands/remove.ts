import {msg, t} from '../language/messages.ts';
import {UsageError} from '../model/errors.ts';
import {parseFilters} from '../model/filter-flags.ts';
import {parseWholeNumber} from '../model/filter-values.ts';
import {formatPeriod, parsePeriod, unitOf} from '../model/period.ts';
import type {Target} from '../store/removal.ts';
import type {Command, Invocation} from './command.ts';
import {removalFlags, runRemoval} from './removing.ts';

function targetOf({operands, value, values, has}: Invocation): Target {
	const ways = [operands.length > 0, has('run'), has('network')].filter(Boolean).length;
	if (ways !== 1 || (has('period') && !has('network'))) {
		throw new UsageError(
			ways > 1
				? t('remove takes files, --run or --network, but only one of them.')
				: t('remove needs files, --run or --network.'),
			t('Usage: {usage}', {usage: 'subway-tui remove PATH… | --run N | --network ID [--period PERIOD]'}),
		);
	}
	// An unset variable in a script gives one, and it would stand for the whole of the current folder.
	if (operands.includes('')) throw new UsageError(t('remove was given an empty path.'), t('Name a file or folder.'));
	const run = value('run');
	if (run !== undefined) return {run: parseWholeNumber('run', run)};
	const {network} = parseFilters({network: values('network')});
	// Only dates: what `latest` stands for would change with each removal.
	const [period] = values('period').map(parsePeriod);
	if (period && unitOf(period) === 'day')
		throw new UsageError(
			t('remove takes whole months, and {period} is not.', {period: formatPeriod(period)}),
			t('Give months, or name the file.'),
		);
	return network ? {network, period} : {paths: operands};
}

export const command: Command = {
	usage: 'PATH… | --run N | --network ID',
	operands: [0, Number.POSITIVE_INFINITY],
	details: [
		msg(
			'A path is that of an imported file, folder or archive, or just a file name. What is left is as if those files had never been imported: rows that they revised or replaced come back. The files on disk are never touched.',
		),
	],
	flags: {
		run: {takes: 'N', summary: msg('All that this run in `history` brought in')},
		network: {takes: 'ID', summary: msg("All of this network's data")},
		period: {takes: 'PERIOD', summary: msg('With --network: only these whole months')},
		...removalFlags,
	},
	examples: [
		'subway-tui remove data/may.csv',
		'subway-tui remove --run 3 --dry-run',
		'subway-tui remove --network ID --period 2019-05 --yes',
	],
	run: invocation => runRemoval('remove', invocation, targetOf(invocation)),
};

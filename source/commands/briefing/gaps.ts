// The line that stands in place of a block: what it was, why it is missing, and which file would bring it.
import {describePeriod, spanInWords} from '../../language/dates.ts';
import {type Message, msg, say, t} from '../../language/messages.ts';
import {gatesOf, type Network, networkOf} from '../../model/network.ts';
import type {Period} from '../../model/period.ts';
import type {Omission} from '../../render/page.ts';
import type {Data} from '../../store/data.ts';
import {fileFor, has, type Need} from '../../views/ridership/lacking.ts';
import type {View} from '../../views/view.ts';

export function leftOut(subject: string, ...reasons: string[]): Omission {
	return {leftOut: t('Left out: {subject}. {reason}', {subject, reason: reasons.filter(Boolean).join(' ')})};
}

export const periodInWords = ({from, to, named}: Period): string =>
	from === undefined || to === undefined ? describePeriod({from, to, named}) : spanInWords({from, to});

/** For the views whose line in the help is more than a name, even in its first clause. */
const subjects: Record<string, Message> = {
	anomalies: msg('Unusual days'),
	character: msg('The character of each station'),
	compare: msg('Comparison'),
	hourly: msg('Ridership by hour'),
	map: msg('The map of stations'),
	shortlist: msg('Stations side by side'),
	site: msg('The figures of a site'),
	summary: msg('Summary'),
};

/** For a reader who has never seen the help. After its first clause, a summary tells how to use the view. */
export const subjectOf = (views: View[]): string =>
	views.map(({name, summary}) => say(subjects[name] ?? summary).split(/[;.] |\(`/)[0]).join(', ');

/** Where files of the right kind are there, but not those of the dates that are wanted. */
export function fileForDates(data: Data, network: Network, need: Need, dates: 'earlier' | 'those'): string {
	if (!has(data.ridership(network), need)) return fileFor(network, need);
	const which =
		dates === 'earlier' ? t("An earlier year's files would bring it.") : t('The files of those dates would bring it.');
	const file = gatesOf(network).downloads[need];
	return networkOf(network).files && file ? `${which} ${t('Look for {file}.', {file})}` : which;
}

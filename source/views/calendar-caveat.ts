import {t} from '../language/messages.ts';
import {yearOf} from '../model/calendar.ts';
import {holidayYearsOf} from '../model/holidays.ts';
import {type Network, networkName, networkOf} from '../model/network.ts';
import type {Span} from '../model/period.ts';

/** A warning if a network has no holidays, or its calendar does not reach these dates. */
export function calendarCaveat(network: Network, span?: Span): string[] {
	if (!networkOf(network).country)
		return [
			t(
				'{network} has no holidays, so they count as ordinary days. Import a file of it with --country CODE to add them.',
				{
					network: networkName(network),
				},
			),
		];
	const {first, last} = holidayYearsOf(network);
	return span && (yearOf(span.from) < first || yearOf(span.to) > last)
		? [t('Holidays are known for {first} to {last} only.', {first, last})]
		: [];
}

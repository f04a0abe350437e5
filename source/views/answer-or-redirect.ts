import {Failure, UnknownName, UsageError} from '../model/errors.ts';
import {type Network, networkNames} from '../model/network.ts';
import {listed} from '../model/wording.ts';
import type {Data} from '../store/data.ts';
import type {Answer, NetworkFilters, View} from './view.ts';

function knowsNames(view: View, data: Data, filters: NetworkFilters): boolean {
	try {
		view.answer(data, filters);
		return true;
	} catch (error) {
		if (error instanceof Failure) return false;
		throw error;
	}
}

/** For a network that was chosen by default: a name that it lacks may well belong to another. */
export function answerOrRedirect(view: View, data: Data, filters: NetworkFilters): Answer | Answer[] {
	try {
		return view.answer(data, filters);
	} catch (error) {
		if (!(error instanceof UnknownName)) throw error;
		const others = view.networks.filter(network => network !== filters.network && !view.missing(data, network));
		if (others.length === 0) throw error;
		const flag = (network: Network): string => `--network ${network}`;
		const found = others.find(network => knowsNames(view, data, {...filters, network}));
		throw new UsageError(
			`${networkNames[filters.network]}: ${error.message}`,
			found
				? `It is in another network: add ${flag(found)}.`
				: `${error.nextStep} There is also data for ${listed(others.map(flag))}.`,
		);
	}
}

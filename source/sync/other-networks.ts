import {msg, type Wording} from '../language/messages.ts';
import {Failure} from '../model/errors.ts';
import {type Part, partName} from '../store/public-tables-reader.ts';

/** A part is replaced whole, so it must not take the place of networks that another database put `there`. */
export function refuseOtherNetworks({table, month, networks = []}: Part, there: string[], nextStep: Wording): void {
	const others = there.filter(network => !networks.includes(network));
	if (others.length === 0) return;
	throw new Failure(
		msg('{part} has rows of {others, list, 3} that this database did not send, and replacing it would delete them.', {
			part: partName(table.name, month),
			others,
		}),
		nextStep,
	);
}

import type {Network} from '../../model/network.ts';
import type {Data} from '../../store/data.ts';

/** What a check saw. Every text is one or more whole sentences. */
export type Finding =
	| {network: Network; status: 'pass'; finding: string}
	| {
			network: Network;
			/** A gap is a warning. Data that contradicts itself fails, and makes `check` exit 1. */
			status: 'warning' | 'fail';
			finding: string;
			/** Which numbers a reader should not trust. */
			affects: string;
			nextStep: string;
	  };

export interface Check {
	/** Public: it is in `check --format json`. Kebab-case. */
	name: string;
	/** A `pass` that says what was looked at, or the problems; nothing where there is no data to check. */
	run(data: Data): Finding[];
}

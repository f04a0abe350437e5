// The services need these two, which must have finished loading first: see nestedWaits in scripts/lint.ts.
import '../../input/read-files.ts';
import '../../store/datasets.ts';
import type {Wording} from '../../language/messages.ts';
import {allBrought, type Network} from '../../model/network.ts';
import type {Flag, Invocation} from '../command.ts';
import type {Log} from '../watching/log.ts';
import type {Job} from '../watching/schedule.ts';
import type {Feed, Fetched} from './feed.ts';

/** A public web service, as `fetch` and `watch` offer it. */
export interface Service {
	/** A paragraph for `fetch --help`. */
	details: Wording;
	/** The flag that narrows its downloads. */
	flag: Flag & {name: string};
	/** By the name that `fetch` takes. */
	sources: Record<string, (invocation: Invocation, feed: Feed) => Promise<Fetched>>;
	watch: {
		/** The switch that turns it on. */
		name: string;
		summary: Wording;
		/** Of services that share a switch, those run whose network has counts, or else the first. */
		network?: Network;
		/** `watch` takes the service's flag too. */
		takesFlag?: boolean;
		/** What it polls, as often as --every says. */
		polls?: string;
		/** It makes its client at once, so that a missing key ends the command before it starts watching. */
		plan(invocation: Invocation, feed: Feed, log: Log, every: number): [description: Wording, job: Job];
	};
}

declare module '../../model/network.ts' {
	interface Parts {
		services: Service[];
	}
}

export const services = await allBrought('services');

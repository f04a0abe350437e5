import {brought} from '../model/network.ts';
import type {OwnViews} from './view.ts';

declare module '../model/network.ts' {
	interface Parts {
		views: OwnViews;
	}
}

export const ownViews = await brought('views');

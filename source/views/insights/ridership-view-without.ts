import type {FilterName} from '../../model/filters.ts';
import {type RidershipViewSpec, ridershipView} from '../ridership/ridership-view.ts';
import type {View} from '../view.ts';

/** A view of gate counts whose method has no use for some of the usual filters, and so turns them down. */
export function ridershipViewWithout(refused: readonly FilterName[], spec: RidershipViewSpec): View {
	const view = ridershipView(spec);
	return {...view, accepts: view.accepts.filter(name => !refused.includes(name))};
}

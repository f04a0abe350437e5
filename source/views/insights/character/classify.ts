import {median} from 'd3-array';
import type {Place} from '../../../model/place.ts';
import type {Figures} from './figures.ts';

export type Character = 'residential' | 'office' | 'nightlife' | 'leisure' | 'mixed';

/** The network's middle station, against which nights and weekends are judged. */
interface Typical {
	lateShare: number;
	weekendRatio: number;
}

function characterOf({morning_net, late_share, weekend_ratio}: Figures, typical: Typical): Character {
	const weekend = weekend_ratio === null ? undefined : weekend_ratio / typical.weekendRatio;
	// Office districts have late boardings too, but strong mornings and quiet weekends with them.
	if (late_share >= typical.lateShare + 0.06 && morning_net < 0.6 && (weekend ?? 1.1) >= 1.1) return 'nightlife';
	if ((weekend ?? 0) >= 1.35 && ((weekend_ratio ?? 0) >= 1 || morning_net >= 0.15)) return 'leisure';
	if (morning_net >= 0.3) return 'office';
	return morning_net <= -0.2 ? 'residential' : 'mixed';
}

export function classify(figures: Map<Place, Figures>): Map<Place, Character> {
	const typical = {
		lateShare: median(figures.values(), own => own.late_share) ?? 0,
		weekendRatio: median(figures.values(), own => own.weekend_ratio) || 1,
	};
	return new Map([...figures].map(([place, own]) => [place, characterOf(own, typical)]));
}

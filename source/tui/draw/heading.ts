import type {Screen} from '../screen.ts';
import {coverageSummary} from './coverage-summary.tsx';
import {stationFacts} from './station-facts.ts';

/** The lines that a tab has above its panes. */
export function headingOf(screen: Screen): string[] {
	if (screen.tab.id === 'station') return stationFacts(screen);
	return screen.tab.id === 'data' ? coverageSummary(screen) : [];
}

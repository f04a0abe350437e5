// The sentences around a panel's chart and table, which every format for people places in the same order.
import {say, t} from '../language/messages.ts';
import {type Panel, sampleNotice} from '../model/panel.ts';

/** Any other panel is a plain table, or the reason for having none: its title leads, and its notes stay with it. */
export const hasFinding = ({headline, rows}: Panel): boolean => !!headline && rows.length > 0;

/** What goes under a headline: its title, then what it covers. */
export function captionOf({headline, title, subtitle}: Panel): string {
	return [title === headline ? '' : title, subtitle].filter(Boolean).join(' · ');
}

/** Generated figures are never credited to a publisher. */
export function creditOf({isSample, publisher}: Panel): string {
	if (isSample) return say(sampleNotice);
	return publisher ? t('Source: {publisher}', {publisher}) : '';
}

export interface NoteGroup {
	/** Names the panels that the notes belong to. Empty for those that all share. */
	heading: string;
	notes: string[];
}

/** The shortest name that tells a panel from the rest of its report. */
function nameAmong(panels: readonly Panel[], panel: Panel): string {
	const names = [({title}: Panel): string => title, captionOf];
	const telling = names.find(nameOf => panels.every(other => other === panel || nameOf(other) !== nameOf(panel)));
	return telling?.(panel) ?? panel.headline;
}

/** The notes that no panel has shown, each once, for the end of a report. Those that all share come first. */
export function closingNotes(
	panels: readonly Panel[],
	named = (owners: Panel[]): string => owners.map(owner => nameAmong(panels, owner)).join(' / '),
): NoteGroup[] {
	const findings = panels.filter(hasFinding);
	const shown = new Set(
		panels.flatMap(panel => (hasFinding(panel) ? [panel.headline, panel.caveat, panel.legend] : panel.notes)),
	);
	const groups = new Map<string, string[]>([['', []]]);
	for (const note of new Set(findings.flatMap(({notes}) => notes))) {
		if (shown.has(note)) continue;
		const owners = panels.filter(({notes}) => notes.includes(note));
		const heading = owners.length === panels.length ? '' : named(owners);
		groups.set(heading, [...(groups.get(heading) ?? []), note]);
	}
	return [...groups].flatMap(([heading, notes]) => (notes.length > 0 ? [{heading, notes}] : []));
}

import {english, msg, say, speaking, t, type Wording} from '../../language/messages.ts';
import {formatFilters} from '../../model/filter-flags.ts';
import {networkName} from '../../model/network.ts';
import type {Panel} from '../../model/panel.ts';
import {formatHtml} from '../../render/format-html.ts';
import {formatPanels} from '../../render/format-panels.ts';
import {plainTheme} from '../../render/theme.ts';
import {commandLine} from '../../views/report-command.ts';
import {renamedFilters} from '../names.ts';
import type {Screen} from '../screen.ts';
import {contentOf, panelOf} from '../shown-pane.ts';
import {type ExportDialog, following, type State} from '../state.ts';
import {argumentsOf} from './command.ts';

export const exportFormats: Record<ExportDialog['format'], {label: Wording; extension: string}> = {
	csv: {label: 'CSV', extension: '.csv'},
	json: {label: 'JSON', extension: '.json'},
	markdown: {label: 'Markdown', extension: '.md'},
	svg: {label: 'SVG', extension: '.svg'},
	html: {label: 'HTML', extension: '.html'},
	tab: {label: msg('Whole tab##as an HTML page'), extension: '.html'},
};

export function formatsFor({panes}: Screen): Array<ExportDialog['format']> {
	return ['csv', 'json', 'markdown', 'svg', 'html', ...(panes.length > 1 ? (['tab'] as const) : [])];
}

function usualName({focused, scene, tab, period}: Screen, format: ExportDialog['format']): string {
	const [subject, filters] =
		format === 'tab' ? [tab.id, {...scene.filters, period, by: undefined}] : [focused.panel.view, focused.filters];
	const values = formatFilters({...filters, correlate: undefined, names: undefined, where: undefined}).flatMap(
		([, texts]) => texts,
	);
	// A CSV file has nowhere else to say that it was generated.
	const words = [...(focused.panel.isSample ? ['sample'] : []), subject, ...values].join(' ');
	return [...(words.match(/[\p{L}\p{N}]+/gu) ?? []).join('-')].slice(0, 48).join('');
}

export function openExport(screen: Screen): State {
	return {...screen.state, dialog: {kind: 'export', format: 'csv', name: usualName(screen, 'csv')}};
}

/** A name that was typed stays. */
export function withFormat(screen: Screen, dialog: ExportDialog, format: ExportDialog['format']): ExportDialog {
	const isTyped = dialog.name !== usualName(screen, dialog.format);
	return {kind: 'export', format, name: isTyped ? dialog.name : usualName(screen, format)};
}

export function nextFormat(screen: Screen, dialog: ExportDialog, step: number): State {
	return {...screen.state, dialog: withFormat(screen, dialog, following(formatsFor(screen), dialog.format, step))};
}

/** What scripts read does not depend on the locale. */
function isForScripts({world}: Screen, format: ExportDialog['format']): boolean {
	return (format === 'csv' || format === 'json') && !world.isLanguageNamed;
}

/** Whether the names on screen, which came with the language, give way to the files' own. A condition on them keeps them. */
export function losesNames(screen: Screen, format: ExportDialog['format']): boolean {
	const {filters, panel} = screen.focused;
	const isOnNames = filters.where?.some(({column}) =>
		panel.columns.some(({key, type, words}) => key === column && type === 'text' && !words),
	);
	return isForScripts(screen, format) && filters.names !== undefined && !screen.scene.hasChosenNames && !isOnNames;
}

/** Every pane that has rows, also those that are out of sight. */
function pageOfTab({tab, panes, scene, world}: Screen): string {
	const exhibits = panes.flatMap(pane => {
		const {panel, filters} = contentOf(scene, pane, world.library);
		return panel.rows.length > 0 ? {panel, command: commandLine(argumentsOf(pane, filters))} : [];
	});
	const subject =
		tab.id === 'station' ? scene.filters.station?.[0] : tab.id === 'home' ? t('At a glance') : say(tab.name);
	return formatHtml([networkName(scene.filters.network), subject].filter(Boolean).join(' · '), exhibits);
}

function contentToSave(screen: Screen, format: ExportDialog['format']): string {
	if (format === 'tab') return pageOfTab(screen);
	const {focused, scene, world} = screen;
	const commandOf = (): string => commandLine(argumentsOf(focused.pane, focused.filters));
	const formatted = (panel: Panel): string =>
		formatPanels([panel], format, {width: 100, theme: plainTheme, forSpreadsheet: true, commandOf});
	if (!isForScripts(screen, format)) return formatted(focused.panel);
	const filters = losesNames(screen, format)
		? renamedFilters(focused.filters, world.library.stations(scene.filters.network), undefined)
		: focused.filters;
	return speaking(english, () => formatted(panelOf(focused.pane, filters, world.library)));
}

export function save(screen: Screen, dialog: ExportDialog): State {
	const {state} = screen;
	const name = dialog.name.trim();
	if (name === '') return {...state, dialog: {...dialog, problem: t('Type a name for the file.')}};
	const {extension} = exportFormats[dialog.format];
	const content = contentToSave(screen, dialog.format);
	const path = name.endsWith(extension) ? name : name + extension;
	return {...state, effect: {type: 'save', path, content, mayReplace: dialog.isTaken === true}};
}

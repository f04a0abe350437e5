import {english, speaking, t} from '../../language/messages.ts';
import {formatFilters} from '../../model/filter-flags.ts';
import type {Panel} from '../../model/panel.ts';
import {formatPanels} from '../../render/format-panels.ts';
import {plainTheme} from '../../render/theme.ts';
import {renamedFilters} from '../names.ts';
import type {Screen} from '../screen.ts';
import {panelOf} from '../shown-pane.ts';
import {type ExportDialog, following, type State} from '../state.ts';

export const exportFormats: Record<ExportDialog['format'], {label: string; extension: string}> = {
	csv: {label: 'CSV', extension: '.csv'},
	json: {label: 'JSON', extension: '.json'},
	markdown: {label: 'Markdown', extension: '.md'},
	svg: {label: 'SVG', extension: '.svg'},
	html: {label: 'HTML', extension: '.html'},
};

export function formatsFor({focused}: Screen): Array<ExportDialog['format']> {
	return focused.panel.chart ? ['csv', 'json', 'markdown', 'svg'] : ['csv', 'json', 'markdown'];
}

export function openExport({state, focused: {panel, filters}}: Screen): State {
	const values = formatFilters({...filters, correlate: undefined, names: undefined, where: undefined}).flatMap(
		([, texts]) => texts,
	);
	// A CSV file has nowhere else to say that it was generated.
	const words = [...(panel.isSample ? ['sample'] : []), panel.view, ...values].join(' ');
	const name = [...(words.match(/[\p{L}\p{N}]+/gu) ?? []).join('-')].slice(0, 48).join('');
	return {...state, dialog: {kind: 'export', format: 'csv', name}};
}

export function nextFormat(screen: Screen, dialog: ExportDialog, step: number): State {
	const format = following(formatsFor(screen), dialog.format, step);
	return {...screen.state, dialog: {kind: 'export', name: dialog.name, format}};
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

function contentToSave(screen: Screen, format: ExportDialog['format']): string {
	const {focused, scene, world} = screen;
	const formatted = (panel: Panel): string =>
		formatPanels([panel], format, {width: 100, theme: plainTheme, forSpreadsheet: true});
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

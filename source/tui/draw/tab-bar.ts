import type {Screen} from '../screen.ts';
import {firstFitting, type Strip, stripOf} from './strip.ts';

/** The current one is bracketed where there is no colour to show it. */
function current({theme}: Screen, text: string, padding: string): string {
	return theme.depth === 'none' ? `[${text}]` : theme.highlighted(padding + text + padding);
}

export function tabBar(screen: Screen): Strip {
	const {tabs, tab, theme, state} = screen;
	const items = (padding: string, space = ' ', ownPadding = ' ') =>
		tabs.map((each, index) => ({
			key: String(index + 1),
			text:
				each === tab
					? current(screen, `${index + 1}${space}${each.name}`, ownPadding)
					: `${padding}${theme.accent(String(index + 1))}${space}${each.name}${padding}`,
		}));
	const brand = {text: `${theme.bold('subway-tui')} `};
	return firstFitting(
		[
			stripOf([brand, ...items(' ')], 1, 0),
			stripOf(items(' '), 0, 0, 0),
			stripOf(items(''), 1, 0),
			stripOf(items('', ' ', ''), 1, 0),
			stripOf(items('', ''), 1, 0),
		],
		state.size.width,
	);
}

/** Names the tab's panes when some are out of sight. */
export function paneList(screen: Screen): Strip {
	const {panes, visiblePanes, focusedPane, theme, body, heading} = screen;
	const items = panes.map(pane => {
		if (pane === focusedPane) return {pane, text: theme.accent(theme.bold(`▸${pane.name}`))};
		return {pane, text: visiblePanes.includes(pane) ? ` ${pane.name}` : theme.dim(` ${pane.name}`)};
	});
	const key = {key: 'w', text: theme.accent('w')};
	const y = body.y + heading.length;
	// A long list starts late enough to show the focused pane.
	const strips = [
		stripOf([key, ...items], 2, y),
		...items
			.slice(0, panes.indexOf(focusedPane) + 1)
			.map((_, skipped) => stripOf([key, ...items.slice(skipped)], 1, y)),
	];
	return firstFitting(strips, body.width);
}

// One file that asks for nothing: its style, charts, CSV files and script are all inside it.
import {createRequire} from 'node:module';
import {say, spoken, t} from '../language/messages.ts';
import {sampleNotice} from '../model/panel.ts';
import {exhibitHtml} from './html/exhibit.ts';
import {script} from './html/script.ts';
import {style} from './html/style.ts';
import {escaped, tag, textTag} from './html/tags.ts';
import {backMatterOf, type Exhibit, exhibitsOf, findingsOf, headingOf, type Page, splitAtCode} from './page.ts';

/** Should any text ever get through as markup, the browser still runs nothing of it and fetches nothing. */
function securityPolicy(): string {
	// An import would cost every report, in any format, the time that Node takes to load it.
	const {createHash}: typeof import('node:crypto') = createRequire(import.meta.url)('node:crypto');
	const hash = createHash('sha256').update(script).digest('base64');
	return `default-src 'none'; script-src 'sha256-${hash}'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'`;
}

const withCode = (text: string): string[] =>
	splitAtCode(text).map((piece, at) => (at % 2 ? textTag('code', undefined, piece) : escaped(piece)));

function headerHtml(page: Page): string {
	const exhibits = exhibitsOf(page);
	const {each, shared} = findingsOf(page);
	const findings = each.map(({exhibit, caveat}) =>
		tag(
			'li',
			{},
			tag('a', {href: `#figure-${exhibits.indexOf(exhibit) + 1}`}, escaped(exhibit.panel.headline)),
			textTag('p', 'caption', caveat),
		),
	);
	return tag(
		'header',
		{},
		textTag('p', 'dateline', page.dateline),
		textTag('h1', undefined, page.title),
		textTag('p', 'caveat', exhibits.some(({panel}) => panel.isSample) ? say(sampleNotice) : ''),
		tag('ol', {class: 'findings', 'aria-label': t('Main findings')}, ...findings),
		textTag('p', 'caption', shared),
	);
}

function footerHtml(page: Page): string {
	const {sources, method, commands} = backMatterOf(page);
	const code = (command?: string): string => tag('pre', {}, textTag('code', undefined, command));
	const headed = (depth: number, heading: string, content: string[]): string =>
		content.some(Boolean) ? textTag(`h${depth}`, undefined, heading) + content.join('') : '';
	const notes = method.map(({heading, notes}) =>
		tag('p', {}, textTag('b', undefined, heading), escaped(notes.join(' '))),
	);
	const each = commands.map(({figures, command}) => tag('p', {}, textTag('b', undefined, figures)) + code(command));
	const folded = tag('details', {}, textTag('summary', undefined, t('The command for each figure')), ...each);
	return tag(
		'footer',
		{},
		headed(2, t('Sources and method'), [
			...sources.map(source => textTag('p', undefined, source)),
			...notes,
			headed(3, t('To make this again'), page.command ? [code(page.command), folded] : each),
		]),
	);
}

/** A page of one panel, whose title is that panel's headline, says it once. */
export function pageHtml(page: Page): string {
	const exhibits = exhibitsOf(page);
	const isAlone = exhibits.length === 1;
	const isBare = isAlone && page.parts.length === 1 && page.title === headingOf(exhibits[0].panel);
	let depth = isBare ? 0 : 1;
	const parts = page.parts.map(part => {
		if ('leftOut' in part) return tag('p', {class: 'left-out'}, ...withCode(part.leftOut));
		if ('panel' in part)
			return exhibitHtml(part, {number: exhibits.indexOf(part) + 1, depth: Math.min(6, depth + 1), isAlone});
		depth = part.depth ?? depth;
		return part.html;
	});
	return `<!doctype html>
<html lang="${spoken().code}">
<head>
<meta charset="utf-8">
<meta name="generator" content="subway-tui">
<meta http-equiv="Content-Security-Policy" content="${securityPolicy()}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<link rel="icon" href="data:,">
<title>${escaped(page.title)}</title>
<style>${style}</style>
</head>
<body>
<main>
${[isBare ? '' : headerHtml(page), ...parts, footerHtml(page)].join('\n')}
</main>
<script>${script}</script>
</body>
</html>
`;
}

/** A page of these panels, in the language that is spoken. With no title, it is named after what they share. */
export function formatHtml(title: string | undefined, exhibits: readonly Exhibit[]): string {
	const panels = exhibits.map(({panel}) => panel);
	const [first = [], ...others] = panels.map(({subtitle}) => subtitle.split(' · '));
	const shared = first.filter(phrase => others.every(phrases => phrases.includes(phrase))).join(' · ');
	const own = panels.length === 1 ? headingOf(panels[0]) : shared;
	return pageHtml({
		title: title || own || t('Report##the title of a page'),
		dateline: title ? shared : undefined,
		parts: [...exhibits],
	});
}

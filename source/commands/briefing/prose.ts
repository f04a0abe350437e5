// The author's Markdown. It is parsed to a tree, disarmed there, and only then written as HTML or as Markdown again.
import {toHtml} from 'hast-util-to-html';
import type {Definition, Nodes, Root, RootContent} from 'mdast';
import {fromMarkdown} from 'mdast-util-from-markdown';
import {gfmTableFromMarkdown, gfmTableToMarkdown} from 'mdast-util-gfm-table';
import {toHast} from 'mdast-util-to-hast';
import {toMarkdown} from 'mdast-util-to-markdown';
import {cjkFriendlyExtension} from 'micromark-extension-cjk-friendly';
import {gfmTable} from 'micromark-extension-gfm-table';
import {printable} from '../../model/wording.ts';
import type {Prose} from '../../render/page.ts';

// By CommonMark alone, emphasis that ends in a bracket cannot be followed by a Korean particle.
export const parseMarkdown = (text: string): Root =>
	fromMarkdown(text, {extensions: [gfmTable(), cjkFriendlyExtension()], mdastExtensions: [gfmTableFromMarkdown()]});

export const descendants = (node: Nodes): Nodes[] => [
	node,
	...('children' in node ? node.children.flatMap(descendants) : []),
];

export const plainText = (node: Nodes): string =>
	descendants(node)
		.map(each => ('value' in each ? each.value : ''))
		.join('');

const isHarmless = (url: string): boolean => /^(https?:\/\/|mailto:|#)/i.test(url);
const holdsBlocks = new Set(['root', 'blockquote', 'listItem']);

export const blankNames = ['network', 'subject', 'dates', 'baseline'] as const;

/** What stands for `{name}` in prose. */
type Blanks = Record<string, string>;

function filled(text: string, blanks: Blanks): string {
	return text
		.replace(/\{(\w+)\}/g, (blank, name) => (Object.hasOwn(blanks, name) ? blanks[name] : blank))
		.replace(/[^\t\n]+/g, printable);
}

/** Raw HTML becomes text, an image a link to it, and a link to anything but the web or mail its own words. */
export function disarmed(root: Root, blanks: Blanks): Root {
	const definitions = descendants(root).filter(node => node.type === 'definition');
	const targetOf = (node: {identifier: string} | {url: string}): Partial<Definition> =>
		'url' in node ? node : (definitions.find(({identifier}) => identifier === node.identifier) ?? {});
	const disarm = (node: Nodes, parent: Nodes): Nodes[] => {
		const children = 'children' in node ? node.children.flatMap(child => disarm(child, node)) : [];
		switch (node.type) {
			case 'definition':
				return [];
			case 'html': {
				// A comment is the author's note to themselves.
				const value = filled(node.value.replace(/<!--[\s\S]*?-->/g, ''), {});
				if (value.trim() === '') return [];
				return holdsBlocks.has(parent.type)
					? [{type: 'paragraph', children: [{type: 'text', value}]}]
					: [{type: 'text', value}];
			}
			case 'link':
			case 'linkReference':
			case 'image':
			case 'imageReference': {
				const {url = ''} = targetOf(node);
				const words: Nodes[] = 'children' in node ? children : [{type: 'text', value: filled(node.alt || url, {})}];
				const isLink = isHarmless(url) && !parent.type.startsWith('link');
				return isLink ? [{type: 'link', url: printable(url), children: words} as Nodes] : words;
			}
			default:
				if ('value' in node) return [{...node, value: filled(node.value, node.type === 'text' ? blanks : {})}];
				return ['children' in node ? ({...node, children} as Nodes) : node];
		}
	};
	return disarm(root, root)[0] as Root;
}

/** Of a node that has been disarmed. */
export function proseOf(node: RootContent): Prose {
	const root: Root = {type: 'root', children: [node]};
	return {
		html: toHtml(toHast(root)),
		markdown: toMarkdown(root, {bullet: '-', extensions: [gfmTableToMarkdown()]}).trimEnd(),
		depth: node.type === 'heading' ? node.depth : undefined,
	};
}

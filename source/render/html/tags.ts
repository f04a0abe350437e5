import {printable} from '../../model/wording.ts';

/** Any text, safe between tags and in a quoted attribute. */
export const escaped = (text: string): string =>
	printable(text)
		.replace(/\p{Cs}/gu, '\ufffd')
		.replace(/[&<>"]/g, mark => `&#${mark.charCodeAt(0)};`);

type Attributes = Record<string, string | number | boolean | undefined>;

/** `content` is markup. With none there is no element, so an optional text needs no test. */
export function tag(name: string, attributes: Attributes, ...content: string[]): string {
	const inner = content.join('');
	const written = Object.entries(attributes).map(([key, value]) =>
		value === undefined || value === false ? '' : value === true ? ` ${key}` : ` ${key}="${escaped(String(value))}"`,
	);
	return inner && `<${name}${written.join('')}>${inner}</${name}>`;
}

/** An element of plain text. */
export const textTag = (name: string, kind: string | undefined, text = ''): string =>
	tag(name, {class: kind}, escaped(text));

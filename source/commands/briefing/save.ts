// Writes a briefing so that a reader never finds half of one, and a failure leaves the last good one in place.
import {createHash} from 'node:crypto';
import {existsSync, mkdirSync, readFileSync, statSync} from 'node:fs';
import {basename, dirname, extname, join} from 'node:path';
import {msg, t} from '../../language/messages.ts';
import {codeOf, Failure, messageOf, UsageError} from '../../model/errors.ts';
import {pageHtml} from '../../render/format-html.ts';
import {pageMarkdown} from '../../render/format-markdown.ts';
import type {Page} from '../../render/page.ts';
import {replaceAll} from '../replace-files.ts';

/** A briefing's last line holds the checksums of its files as they were written, so that an edit can be told. */
const seal = /<!-- generator: subway-tui; checksums: ([0-9a-f ]+) -->\n$/;

const checksumOf = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 16);

/** The comment suits both HTML and Markdown. */
function sealed(page: string, beside: string[] = []): string {
	const text = `${page}\n`;
	return `${text}<!-- generator: subway-tui; checksums: ${[text, ...beside].map(checksumOf).join(' ')} -->\n`;
}

/** Whether `text` is exactly what was written with `page`: that page itself, or a file beside it. */
function isAsWritten(text: string, page: string): boolean {
	const checksums = seal.exec(page)?.[1].split(' ') ?? [];
	return checksums.includes(checksumOf(text === page ? text.replace(seal, '') : text));
}

const isMarkdown = (path: string): boolean => /\.md$/i.test(path);

function isSameFile(a: string, b: string): boolean {
	if (!existsSync(a) || !existsSync(b)) return false;
	const [first, second] = [a, b].map(path => statSync(path, {bigint: true}));
	return first.dev === second.dev && first.ino === second.ino;
}

export function checkDestination(out: string, inputs: string[]): void {
	if (!/\.(html?|md)$/i.test(out))
		throw new UsageError(
			t('--out needs a name that ends in .html or .md, not "{out}".', {out}),
			t('For a PDF, print the HTML page from a browser.'),
		);
	if (inputs.some(input => isSameFile(input, out)))
		throw new UsageError(t('{out} is what the briefing is made from.', {out}), t('Choose another name with --out.'));
}

/** The page comes last, so that it never links to a figure that is not there yet. */
function filesOf(page: Page, out: string): Map<string, string> {
	if (!isMarkdown(out)) return new Map([[out, sealed(pageHtml(page))]]);
	const {text, beside} = pageMarkdown(page, basename(out, extname(out)));
	return new Map([
		...[...beside].map(([name, content]): [string, string] => [join(dirname(out), name), content]),
		[out, sealed(text, [...beside.values()])],
	]);
}

/** `own` replaces only files that are still exactly as this program wrote them. It is for `watch`. */
export type Replacing = 'nothing' | 'own' | 'anything';

function refuseToReplace(files: Map<string, string>, out: string, replacing: Replacing): void {
	if (replacing === 'anything') return;
	const textOf = (path: string): string | undefined => (existsSync(path) ? readFileSync(path, 'utf8') : undefined);
	const lastPage = replacing === 'own' ? (textOf(out) ?? '') : '';
	const paths = [...files].reverse().flatMap(([path, content]) => {
		const text = textOf(path);
		return text === undefined || text === content || isAsWritten(text, lastPage) ? [] : path;
	});
	if (paths.length === 0) return;
	throw new Failure(
		msg('{paths, list, 2} would be overwritten.', {paths}),
		replacing === 'own'
			? msg(
					'Only a file that is still as subway-tui wrote it is replaced. Choose another name, or add --force inside the quotes: --brief "NAME --force". Nothing was written.',
				)
			: msg('Choose another name, or add --force. Nothing was written.'),
	);
}

/** Returns how many files stand beside the page. */
export function save(page: Page, out: string, replacing: Replacing): number {
	const files = filesOf(page, out);
	try {
		refuseToReplace(files, out, replacing);
		mkdirSync(dirname(out), {recursive: true});
		replaceAll(files);
	} catch (error) {
		if (!codeOf(error)) throw error;
		throw new Failure(
			t('{out}: the briefing cannot be written there ({cause}).', {out, cause: messageOf(error)}),
			t('Choose another name with --out.'),
			{cause: error},
		);
	}
	return files.size - 1;
}

import fc from 'fast-check';
import {expect, test} from 'vitest';
import '../../source/networks/index.ts';
import {descendants, disarmed, parseMarkdown, proseOf} from '../../source/commands/briefing/prose.ts';
import {readRecipe} from '../../source/commands/briefing/recipe.ts';
import {splitWords} from '../../source/commands/briefing/words.ts';
import {UsageError} from '../../source/model/errors.ts';
import {damage, loadedNames, runs} from '../support/fuzz.ts';

const markdown = [
	...'*_`[]()<>|#!\\"\' \t\n\r',
	...['\n\n', '\n- ', '\n> ', '\n1. ', '\n    ', '\n|a|b|\n|-|-|\n', '<!--', '-->', '&lt;', '&#27;', '\u001b[2J'],
	...['{network}', '{constructor}', '[a]', '\n\n[a]: javascript:x\n', '](javascript:x)', '](https://example.org)'],
	...['<script>', '<javascript:x>', '![b](file:x)', ...loadedNames],
];
const prose = fc.string({unit: fc.constantFrom(...markdown), maxLength: 30, size: 'max'});
const block = (words: string) => `\`\`\`report\n${words}\n\`\`\`\n\n`;
const tagsIn = (html: string) => html.match(/<[^>]*>/g) ?? [];
const plainTag =
	/^<\/?(p|em|strong|code|pre|h[1-6r]|br|[uo]l|li|blockquote|table|t(head|body|[rhd])|a)( (start|class|align)="[^"]*"| href="(https?:|mailto:|#)[^"]*")?>$/;

test('any prose stays text, in the page and in Markdown that is read again', () => {
	const proseIn = (text: string) =>
		disarmed(readRecipe('r.md', block('--ranking') + text).root, {network: '<b>[x](y)'})
			.children.slice(1)
			.map(proseOf);
	const property = fc.property(prose, text => {
		fc.pre(!text.includes('```'));
		for (const {html, markdown} of proseIn(text)) {
			for (const tag of tagsIn(html)) expect(tag).toMatch(plainTag);
			expect(html + markdown).not.toContain('\u001b');
			const again = descendants(parseMarkdown(markdown));
			expect(
				again.filter(
					node => /html|image|definition/.test(node.type) || ('url' in node && !/^(http|mailto|#)/.test(node.url)),
				),
			).toEqual([]);
		}
	});
	fc.assert(property, runs(150));
});

test('quoted words come back as they were', () => {
	const word = fc.string({unit: fc.constantFrom(...'a#\\"\' \t$', ...loadedNames)});
	const property = fc.property(fc.array(word), fc.constantFrom(' ', '\n', ' \\\n', ' # note\n'), (words, gap) => {
		expect(splitWords(words.map(each => `"${each.replace(/["\\]/g, '\\$&')}"`).join(gap))).toEqual(words);
	});
	fc.assert(property, runs(200));
});

test('a damaged recipe is read, or its mistake has a place and a next step', () => {
	const sound = `# {network}\n\n${block('--ranking --top 5 --where "share>1%"')}Text.\n\n~~~report lead months=3\n--trend --station 'Oak St'\n~~~\n`;
	const harm = damage(
		...markdown,
		...[
			'```',
			'~~~',
			'\n```\n',
			' --',
			'=',
			' -x',
			' --no-top',
			' --top.a=1',
			' --period 9',
			' --compare',
			' panels=,',
		],
		...loadedNames.flatMap(name => [` --${name}`, ` --${name}.a=1`, ` --by ${name} `, ` --days=${name} `]),
		...['`', '>', ' ', '"a"', '\\"'].map(unit => unit.repeat(4000)),
	);
	const property = fc.property(harm, harmed => {
		try {
			expect(readRecipe('r.md', harmed(sound)).blocks.length).toBeGreaterThan(0);
		} catch (error) {
			if (!(error instanceof UsageError)) throw error;
			expect([error.message, error.nextStep]).toEqual([
				expect.stringMatching(/^r\.md(:\d+:)? /),
				expect.stringMatching(/\S/),
			]);
		}
	});
	fc.assert(property, runs(200));
});

import {contextMark, english, type Speech} from './messages.ts';

const lookalikes = [...'áḃçðéḟĝĥíĵķĺḿñóṕǫŕšţúṽŵẋýž'];

function accented(text: string): string {
	return text.replace(/[a-z]/gi, letter => lookalikes[letter.toLowerCase().charCodeAt(0) - 97]);
}

/** Accents every letter that comes from a message, so that text which bypasses the catalogue stands out. */
function pseudoText(id: string): string {
	// Braces open an argument and a case of it in turn, so the text is what lies at an even depth.
	let depth = 0;
	return id.split(contextMark)[0].replace(/'[{}]+'|[{}]|%-?[A-Za-z]|[A-Za-z]+/g, part => {
		depth += Number(part === '{') - Number(part === '}');
		return depth % 2 === 0 && part[0] !== '%' ? accented(part) : part;
	});
}

/** A language is its catalogue, and one line here. Each loads only when it is chosen. */
const loaders = {
	en: async (): Promise<Speech> => english,
	ko: async (): Promise<Speech> => (await import('./korean.ts')).korean,
	pseudo: async (): Promise<Speech> => ({code: 'en', translate: pseudoText}),
};

export type LanguageCode = keyof typeof loaders;

/** What `--lang` offers. */
export const languageCodes = (Object.keys(loaders) as LanguageCode[]).filter(code => code !== 'pseudo');

export const loadLanguage = (code: LanguageCode): Promise<Speech> => loaders[code]();

/** `SUBWAY_TUI_LANG`, else the locale's language, in gettext's order. One that has no catalogue is English. */
export function languageOf(env: NodeJS.ProcessEnv): LanguageCode {
	const locale = env.LC_ALL || env.LC_MESSAGES || env.LANG || '';
	// Windows sets none of these.
	const system = (): string => (process.platform === 'win32' ? new Intl.DateTimeFormat().resolvedOptions().locale : '');
	const preferred = /^(C|POSIX)(\.|$)/.test(locale) ? undefined : env.LANGUAGE;
	const codes = (env.SUBWAY_TUI_LANG || preferred || locale || system())
		.split(':')
		.map(name => name.toLowerCase().split(/[-_.@]/)[0]);
	return codes.find((code): code is LanguageCode => Object.hasOwn(loaders, code)) ?? 'en';
}

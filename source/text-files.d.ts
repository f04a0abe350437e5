/** The build turns a .sql file into its text. */
declare module '*.sql' {
	const text: string;
	export default text;
}

/** And a gettext catalogue into its translations, by message id. */
declare module '*.po' {
	const translations: Record<string, string>;
	export default translations;
}

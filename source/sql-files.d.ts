/** The build turns a .sql file into its text. */
declare module '*.sql' {
	const text: string;
	export default text;
}

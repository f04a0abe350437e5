import {Failure} from '../../../model/errors.ts';
import {Transient} from '../../../remote/patience.ts';

export const howToGetKey =
	'Sign up at https://data.seoul.go.kr, apply for a free key (일반 인증키), and set SEOUL_API_KEY to it.';

const checkAddress = 'Check SEOUL_API_URL, if it is set. Otherwise the API has changed: update subway-tui.';

const meanings: Array<[code: RegExp, cause: string, nextStep: string]> = [
	[/^INFO-100$/, 'does not accept the key in SEOUL_API_KEY', howToGetKey],
	[/^(INFO-400|ERROR-340)$/, 'does not let this key use the service', howToGetKey],
	[/^ERROR-335$/, 'gives the sample key only five rows', howToGetKey],
	[/^ERROR-336$/, 'refuses to send that many rows at once', checkAddress],
	[/^ERROR-337$/, "says that the key's quota for today is used up", 'Run the command again tomorrow.'],
	[/^ERROR-(30[01]|310|33[1-4])$/, 'does not understand the request', checkAddress],
];

/** The failure that a result code stands for. `words` is the server's message, already safe to show. */
export function failureOfResult(code: string, words: string): Failure {
	const said = words ? `${code}: "${words}"` : code;
	if (/^ERROR-(500|600)$/.test(code)) return new Transient(`The Seoul API has a fault of its own (${said}).`);
	const [, cause = 'reports an error', nextStep = 'Look the code up at https://data.seoul.go.kr.'] =
		meanings.find(([pattern]) => pattern.test(code)) ?? [];
	return new Failure(`The Seoul API ${cause} (${said}).`, nextStep);
}

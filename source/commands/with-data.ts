import {Failure} from '../model/errors.ts';
import {Data} from '../store/data.ts';

/** Does `work` on the imported data. With none it fails: a script must never get the sample by accident. */
export async function withData<Result>(path: string, work: (data: Data) => Result | Promise<Result>): Promise<Result> {
	const data = Data.open(path);
	if (!data) {
		throw new Failure(
			`Nothing has been imported into ${path} yet.`,
			'Run `subway-tui import FOLDER` first; `subway-tui import --help` says where to get files.',
		);
	}
	try {
		return await work(data);
	} finally {
		data.close();
	}
}

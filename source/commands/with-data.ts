import {Data} from '../store/data.ts';
import {nothingImported} from '../store/database.ts';

/** Does `work` on the imported data. With none it fails: a script must never get the sample by accident. */
export async function withData<Result>(path: string, work: (data: Data) => Result | Promise<Result>): Promise<Result> {
	const data = Data.open(path);
	if (!data) throw nothingImported(path);
	try {
		return await work(data);
	} finally {
		data.close();
	}
}

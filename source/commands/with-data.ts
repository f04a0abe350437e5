import {openForReading, openTemporary} from '../store/connection.ts';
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

/** Reads the database even if it holds nothing, or is not there. */
export function withAnyData<Result>(path: string, read: (data: Data) => Result): Result {
	const data = new Data(openForReading(path) ?? openTemporary());
	try {
		return data.read(() => read(data));
	} finally {
		data.close();
	}
}

import {buffer} from 'node:stream/consumers';
import {ZipFile} from 'yazl';

export function zipOf(files: Record<string, string | Buffer>, compress = true) {
	const zip = new ZipFile();
	for (const [name, content] of Object.entries(files)) zip.addBuffer(Buffer.from(content), name, {compress});
	zip.end();
	return buffer(zip.outputStream);
}

// `npm run sample`: writes data/sample again.
import {mkdirSync, rmSync, writeFileSync} from 'node:fs';
import {gzipSync} from 'node:zlib';
import {sampleFiles} from './files.ts';

rmSync('data/sample', {recursive: true, force: true});
mkdirSync('data/sample', {recursive: true});
for (const [name, text] of Object.entries(sampleFiles())) {
	writeFileSync(`data/sample/${name}`, name.endsWith('.gz') ? gzipSync(text, {level: 9}) : text);
}

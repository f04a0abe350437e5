// Copied to dist/. Loads the bundle with the bytecode that the build saved for it, which halves the time to start.
// Another version of Node turns the bytecode down by itself, and compiles the source instead.
const {readFileSync} = require('node:fs');
const {join} = require('node:path');
const {Script} = require('node:vm');

const filename = join(__dirname, 'bundle.js');
const bytecodePath = join(__dirname, 'bundle.bytecode');

function savedBytecode() {
	try {
		return readFileSync(bytecodePath);
	} catch {
		return undefined;
	}
}

const script = new Script(readFileSync(filename, 'latin1'), {filename, cachedData: savedBytecode()});
const bundle = {exports: {}};
script.runInThisContext()(bundle, require, filename, specifier => import(specifier));

module.exports = {...bundle.exports, script, bytecodePath};

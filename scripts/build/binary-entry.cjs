// The start of the single executable. A native addon and a worker can only be loaded from disk, so the first
// run unpacks the files inside it into the user's cache folder, and every run starts the command from there.
const {existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync} = require('node:fs');
const {createRequire} = require('node:module');
const {homedir, tmpdir} = require('node:os');
const {dirname, join} = require('node:path');
const {getAsset} = require('node:sea');

const {build, names} = JSON.parse(getAsset('manifest.json', 'utf8'));
const isWhole = folder => names.every(name => existsSync(join(folder, name)));

function unpackInto(parent) {
	const folder = mkdtempSync(join(parent, 'subway-tui-'));
	for (const name of names) {
		mkdirSync(dirname(join(folder, name)), {recursive: true});
		writeFileSync(join(folder, name), Buffer.from(getAsset(name)));
	}
	return folder;
}

function cachedFolder() {
	const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'subway-tui');
	const folder = join(cache, build);
	if (isWhole(folder)) return folder;
	mkdirSync(cache, {recursive: true});
	const unpacked = unpackInto(cache);
	// Another run may have finished unpacking meanwhile.
	if (isWhole(folder)) {
		rmSync(unpacked, {recursive: true});
	} else {
		rmSync(folder, {recursive: true, force: true});
		renameSync(unpacked, folder);
	}
	return folder;
}

function temporaryFolder() {
	const folder = unpackInto(tmpdir());
	process.on('exit', () => rmSync(folder, {recursive: true, force: true}));
	return folder;
}

function findFolder() {
	try {
		return cachedFolder();
	} catch {
		return temporaryFolder();
	}
}

try {
	createRequire(join(findFolder(), 'start.cjs'))('./start.cjs');
} catch (error) {
	console.error(
		`subway-tui cannot unpack itself (${error.message}).\nSet XDG_CACHE_HOME to a folder that you may write to.`,
	);
	process.exitCode = 1;
}

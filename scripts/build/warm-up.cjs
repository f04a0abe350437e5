// Runs one command, and saves the bytecode of every function that it or an earlier warm-up compiled.
const {writeFileSync} = require('node:fs');
const {runCommand, script, bytecodePath} = require('../../dist/load.cjs');

process.on('exit', () => writeFileSync(bytecodePath, script.createCachedData()));
runCommand();

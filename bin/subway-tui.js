#!/usr/bin/env node
require('./check-node.js');

if (require('node:fs').existsSync(`${__dirname}/../dist/cli.js`)) {
	import('../dist/cli.js').then(cli => cli.runAsProcess());
} else {
	console.error('subway-tui has not been built: run `npm run build` in its folder.');
	process.exitCode = 1;
}

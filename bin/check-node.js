// Written for any Node, since it has to run on those that are too old for the rest.
const least = require('../package.json').engines.node.replace('>=', '');
const [major, minor] = process.versions.node.split('.').map(Number);
const [leastMajor, leastMinor] = least.split('.').map(Number);

if (major < leastMajor || (major === leastMajor && minor < leastMinor)) {
	console.error(`subway-tui needs Node ${least} or later, and this is ${process.versions.node}: install a newer one.`);
	process.exit(1);
}

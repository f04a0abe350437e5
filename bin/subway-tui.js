#!/usr/bin/env node
require('../dist/load.cjs').runCommand();

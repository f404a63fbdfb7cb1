#!/usr/bin/env node
// npm links a command only if its file exists, and from version 12 it does not build a package that it installs.
'use strict';
const { existsSync } = require('node:fs');
const { dirname, join } = require('node:path');

const root = dirname(__dirname);
const built = join(root, 'dist', 'weft.js');
if (existsSync(built)) {
  require(built);
} else {
  console.error(`weft: Weft has not been built. Run \`npm run build\` in ${root}.`);
  process.exitCode = 2;
}

// Builds the `weft` command: dist/command.js has all of the code, and dist/weft.js starts it.
import { createHash } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { warmUp } from './warm-up.mjs';

/** Node reads a file that is all ASCII several times faster. esbuild leaves regular expressions as they are. */
const inAscii = (code) =>
  code.replace(/[\x80-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

export async function buildCommand(bundle, options) {
  const { outputFiles } = await bundle({
    ...options,
    entryPoints: ['server/src/cli/main.ts'],
    write: false,
    supported: { 'dynamic-import': false },
    banner: { js: "(function (require, __filename, __dirname, KEEP_FLAGS) { 'use strict';" },
    footer: { js: '})' },
  });
  const code = inAscii(outputFiles[0].text);
  rmSync('dist/compiled', { recursive: true, force: true });
  mkdirSync('dist', { recursive: true });
  writeFileSync('dist/command.js', code);
  await bundle({
    ...options,
    entryPoints: ['server/src/cli/launch.ts'],
    outfile: 'dist/weft.js',
    banner: { js: '#!/usr/bin/env node' },
    define: { BUNDLE_HASH: JSON.stringify(createHash('sha256').update(code).digest('hex').slice(0, 16)) },
  });
  await warmUp();
}

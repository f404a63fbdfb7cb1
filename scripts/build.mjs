// Bundles everything into dist/, or only the named parts: node scripts/build.mjs [PART...]
import { build } from 'esbuild';

const bundle = (options) => build({ bundle: true, logLevel: 'warning', legalComments: 'eof', ...options });

/** Names are kept, so that a stack trace in a bug report can be read. */
const forNode = { platform: 'node', target: 'node20', minifyWhitespace: true, minifySyntax: true, lineLimit: 200 };

/** Only `weft lsp` needs the protocol's libraries, so no other command should have to read them. */
const serverApart = {
  name: 'server-apart',
  setup: (builder) => builder.onResolve({ filter: /\/lsp\/node$/ }, () => ({ path: './server.js', external: true })),
};

const parts = {
  command: () => [
    bundle({
      ...forNode,
      entryPoints: ['server/src/cli/main.ts'],
      outfile: 'dist/weft.js',
      banner: { js: '#!/usr/bin/env node' },
      plugins: [serverApart],
    }),
    bundle({ ...forNode, entryPoints: ['server/src/lsp/node.ts'], outfile: 'dist/server.js' }),
  ],
  api: () => [bundle({ ...forNode, entryPoints: ['server/src/api.ts'], outfile: 'dist/api.js' })],
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
const unknown = wanted.find((name) => !Object.hasOwn(parts, name));
if (unknown) {
  console.error(`There is no part called ${unknown}. The parts are: ${Object.keys(parts).join(', ')}.`);
  process.exit(2);
}
await Promise.all(wanted.flatMap((name) => parts[name]()));

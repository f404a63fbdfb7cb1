// Bundles the named parts into dist/; by default all but the playground and the fuzzer:
// node scripts/build.mjs [PART...]
import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import { buildCommand } from './build-command.mjs';
import { libraryTexts } from './library-texts.mjs';

const bundle = (options) =>
  build({ bundle: true, logLevel: 'warning', legalComments: 'eof', plugins: [libraryTexts], ...options });

/** Names are kept, so that a stack trace in a bug report can be read. */
const forNode = { platform: 'node', target: 'node20', minifyWhitespace: true, minifySyntax: true, lineLimit: 200 };

const forBrowser = { platform: 'browser', target: 'es2023', minify: true };

const forEditor = { format: 'cjs', external: ['vscode'], outdir: 'dist/extension' };

/** The script of the page that `weft trace` writes. It goes inside the page, whose policy names it by its hash. */
const page = await bundle({ ...forBrowser, entryPoints: ['viewer/src/page.ts'], write: false });
const code = page.outputFiles[0].text;
const hash = `sha256-${createHash('sha256').update(code).digest('base64')}`;
const withPage = { define: { PAGE_SCRIPT: JSON.stringify({ code, hash }) } };

const parts = {
  command: () => [buildCommand(bundle, { ...forNode, ...withPage })],
  api: () => [bundle({ ...forNode, entryPoints: ['server/src/api.ts'], outfile: 'dist/api.js' })],
  extension: () => [
    bundle({ ...forNode, ...forEditor, entryPoints: ['client/src/node.ts'] }),
    bundle({ ...forBrowser, ...forEditor, entryPoints: ['client/src/browser.ts'] }),
    bundle({ ...forBrowser, entryPoints: ['client/src/panel/script.ts'], outfile: 'dist/extension/panel.js' }),
  ],
  fuzzer: () => [bundle({ ...forNode, entryPoints: ['scripts/fuzz.ts'], outfile: 'test-results/fuzz.js' })],
  playground: () => [import('./build-playground.mjs').then(({ buildPlayground }) => buildPlayground())],
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : ['command', 'api', 'extension'];
const unknown = wanted.find((name) => !Object.hasOwn(parts, name));
if (unknown) {
  console.error(`There is no part called ${unknown}. The parts are: ${Object.keys(parts).join(', ')}.`);
  process.exit(2);
}
await Promise.all(wanted.flatMap((name) => parts[name]()));

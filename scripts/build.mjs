// Bundles everything into dist/, or only the named parts: node scripts/build.mjs [PART...]
import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { splitCommand } from './split-command.mjs';

const bundle = (options) => build({ bundle: true, logLevel: 'warning', legalComments: 'eof', ...options });

/** Names are kept, so that a stack trace in a bug report can be read. */
const forNode = { platform: 'node', target: 'node20', minifyWhitespace: true, minifySyntax: true, lineLimit: 200 };

const forBrowser = { platform: 'browser', target: 'es2023', minify: true };

const forEditor = { format: 'cjs', external: ['vscode'], outdir: 'dist/extension' };

/** The worker and the lessons go inside the page's script, so that the page also works when opened as a file. */
async function playground() {
  const worker = await bundle({ ...forBrowser, entryPoints: ['playground/src/worker.ts'], write: false });
  const lessons = readdirSync('examples').filter((file) => file.endsWith('.weft'));
  const embedded = {
    worker: worker.outputFiles[0].text,
    starter: readFileSync('playground/starter.weft', 'utf8'),
    lessons: Object.fromEntries(
      lessons.map((file) => [basename(file, '.weft'), readFileSync(`examples/${file}`, 'utf8')]),
    ),
  };
  await bundle({
    ...forBrowser,
    entryPoints: { main: 'playground/src/main.ts', style: 'playground/style.css' },
    outdir: 'dist/playground',
    define: { EMBEDDED: JSON.stringify(embedded) },
  });
  copyFileSync('playground/index.html', 'dist/playground/index.html');
  copyFileSync('client/media/icon.svg', 'dist/playground/icon.svg');
}

/** The script of the page that `weft trace` writes. It goes inside the page, whose policy names it by its hash. */
const page = await bundle({ ...forBrowser, entryPoints: ['viewer/src/page.ts'], write: false });
const code = page.outputFiles[0].text;
const hash = `sha256-${createHash('sha256').update(code).digest('base64')}`;
const withPage = { define: { PAGE_SCRIPT: JSON.stringify({ code, hash }) } };

const parts = {
  command: () => [
    splitCommand({ ...forNode, ...withPage }),
    bundle({ ...forNode, ...withPage, entryPoints: ['server/src/lsp/node.ts'], outfile: 'dist/server.js' }),
  ],
  api: () => [bundle({ ...forNode, entryPoints: ['server/src/api.ts'], outfile: 'dist/api.js' })],
  extension: () => [
    bundle({ ...forNode, ...forEditor, entryPoints: ['client/src/node.ts'] }),
    bundle({ ...forBrowser, ...forEditor, entryPoints: ['client/src/browser.ts'] }),
    bundle({ ...forBrowser, entryPoints: ['client/src/panel/script.ts'], outfile: 'dist/extension/panel.js' }),
  ],
  playground: () => [playground()],
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
const unknown = wanted.find((name) => !Object.hasOwn(parts, name));
if (unknown) {
  console.error(`There is no part called ${unknown}. The parts are: ${Object.keys(parts).join(', ')}.`);
  process.exit(2);
}
await Promise.all(wanted.flatMap((name) => parts[name]()));

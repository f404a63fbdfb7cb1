// Builds the `weft` command as several files, since reading code that a call does not need is much of its time.
import { build, transform } from 'esbuild';
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';

const systems = resolve('server/src/systems');
const onDemand = [...readFileSync(`${systems}/on-demand.ts`, 'utf8').matchAll(/require\('(.*?)'\)/g)].map(
  ([, path]) => path,
);
const nameOf = (path) => path.replace(/^\.+\//, '').replaceAll('/', '-');

const parts = {
  name: 'parts',
  setup(builder) {
    // Only `weft lsp` needs the protocol's libraries, and the extension ships the server as one file.
    builder.onResolve({ filter: /\/lsp\/node$/ }, () => ({ path: '../server.js', external: true }));
    builder.onResolve({ filter: /^part:/ }, ({ path }) => ({ path: path.slice('part:'.length), namespace: 'part' }));
    builder.onResolve({ filter: /^\.\.?\// }, ({ path, importer }) =>
      importer.endsWith('on-demand.ts') ? { path: `./${nameOf(path)}.js`, external: true } : undefined,
    );
    // Each part imports all that the registry does, or esbuild would scatter that code over many files.
    builder.onLoad({ filter: /./, namespace: 'part' }, ({ path }) => ({
      contents: `import './registry'; export * from '${path}';`,
      resolveDir: systems,
    }));
  },
};

/** Node reads a file that is all ASCII several times faster. esbuild leaves regular expressions as they are. */
const inAscii = (code) =>
  code.replace(/[\x80-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** esbuild splits only ES modules, but CommonJS starts sooner and can load a part without waiting. */
export async function splitCommand({ define, platform, ...style }) {
  const { outputFiles } = await build({
    entryPoints: {
      weft: 'server/src/cli/main.ts',
      ...Object.fromEntries(onDemand.map((path) => [`parts/${nameOf(path)}`, `part:${path}`])),
    },
    bundle: true,
    splitting: true,
    format: 'esm',
    outdir: 'dist',
    chunkNames: 'parts/[name]-[hash]',
    write: false,
    logLevel: 'warning',
    plugins: [parts],
    define,
    platform,
  });
  rmSync('dist/parts', { recursive: true, force: true });
  mkdirSync('dist/parts', { recursive: true });
  for (const { path, text } of outputFiles) {
    const { code } = await transform(text, { ...style, format: 'cjs', supported: { 'dynamic-import': false } });
    const banner = path === resolve('dist/weft.js') ? '#!/usr/bin/env node\n' : '';
    writeFileSync(path, `${banner}'use strict';${inAscii(code)}`);
  }
  chmodSync('dist/weft.js', 0o755);
}

// Builds dist/playground/. The worker and the lessons go inside the page's script, so that it also works as a file.
import { build } from 'esbuild';
import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { libraryTexts } from './library-texts.mjs';

const options = {
  bundle: true,
  minify: true,
  platform: 'browser',
  target: 'es2023',
  logLevel: 'warning',
  plugins: [libraryTexts],
};

const sourcesIn = (folder) =>
  readdirSync(folder)
    .filter((name) => /\.(weft|mli?)$/.test(name))
    .sort()
    .map((name) => ({ name, text: readFileSync(`${folder}/${name}`, 'utf8') }));

export async function buildPlayground() {
  const worker = await build({ ...options, entryPoints: ['playground/src/worker.ts'], write: false });
  const folders = readdirSync('examples', { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const embedded = {
    worker: worker.outputFiles[0].text,
    starter: readFileSync('playground/starter.weft', 'utf8'),
    lessons: Object.fromEntries(sourcesIn('examples').map(({ name, text }) => [basename(name, '.weft'), text])),
    projects: Object.fromEntries(folders.map(({ name }) => [name, sourcesIn(`examples/${name}`)])),
  };
  await build({
    ...options,
    entryPoints: { main: 'playground/src/main.ts', style: 'playground/style.css' },
    outdir: 'dist/playground',
    define: { EMBEDDED: JSON.stringify(embedded) },
  });
  copyFileSync('playground/index.html', 'dist/playground/index.html');
  copyFileSync('client/media/icon.svg', 'dist/playground/icon.svg');
}

// Builds dist/playground/. The worker and the lessons go inside the page's script, so that it also works as a file.
import { build } from 'esbuild';
import { compress } from 'lzma1';
import { createHash } from 'node:crypto';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { minify } from 'terser';

const options = { bundle: true, minify: true, platform: 'browser', target: 'es2023', logLevel: 'warning' };

/** All of the code is in one file here, and putting off a part of it would only take room. */
const nothingOnDemand = {
  name: 'nothing-on-demand',
  setup: (builder) =>
    builder.onLoad({ filter: /on-demand\.ts$/ }, ({ path }) => ({
      contents: [...readFileSync(path, 'utf8').matchAll(/(\w+) = onDemand<typeof import\('(.*?)'\)/g)]
        .map(([, name, from]) => `import * as _${name} from '${from}'; export function ${name}() { return _${name} }`)
        .join('\n'),
    })),
};

async function script(name, define) {
  const entryPoints = [`playground/src/${name}.ts`];
  const { outputFiles } = await build({ ...options, entryPoints, define, plugins: [nothingOnDemand], write: false });
  return (await minify(outputFiles[0].text, { ecma: 2020 })).code;
}

export async function buildPlayground() {
  const lessons = readdirSync('examples').filter((file) => file.endsWith('.weft'));
  const embedded = {
    worker: await script('worker'),
    starter: readFileSync('playground/starter.weft', 'utf8'),
    lessons: Object.fromEntries(
      lessons.map((file) => [basename(file, '.weft'), readFileSync(`examples/${file}`, 'utf8')]),
    ),
  };
  const main = await script('main', { EMBEDDED: JSON.stringify(embedded) });
  await build({
    ...options,
    entryPoints: { main: 'playground/src/loader.ts', style: 'playground/style.css' },
    outdir: 'dist/playground',
    define: { PACKED: JSON.stringify(Buffer.from(compress(Buffer.from(main), 9)).toString('base64')) },
  });
  const hash = createHash('sha256').update(main).digest('base64');
  const page = readFileSync('playground/index.html', 'utf8').replace("script-src 'self'", `$& 'sha256-${hash}'`);
  writeFileSync('dist/playground/index.html', page);
  copyFileSync('client/media/icon.svg', 'dist/playground/icon.svg');
}

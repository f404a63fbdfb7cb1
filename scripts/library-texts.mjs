import { readdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';

const folder = resolve('library');
const extensions = new Map([
  [join(folder, 'interfaces.ts'), '.mli'],
  [join(folder, 'implementations.ts'), '.ml'],
]);

/** An esbuild plugin. From source, two modules read the library's folder; a bundle gets the texts in their place. */
export const libraryTexts = {
  name: 'library-texts',
  setup(builder) {
    builder.onLoad({ filter: /(interfaces|implementations)\.ts$/ }, ({ path }) => {
      const extension = extensions.get(path);
      if (!extension) return undefined;
      const files = readdirSync(folder).filter((file) => file.endsWith(extension));
      const texts = files.sort().map((file) => [basename(file, extension), readFileSync(join(folder, file), 'utf8')]);
      return { contents: `export const texts = ${JSON.stringify(Object.fromEntries(texts))};` };
    });
  },
};

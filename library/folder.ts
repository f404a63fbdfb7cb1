import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

/** The files of this folder with an extension, by base name. Bundles have the texts in them: see scripts/library-texts.mjs. */
export function textsOf(extension: string): Readonly<Record<string, string>> {
  const files = readdirSync(__dirname).filter((file) => file.endsWith(extension));
  return Object.fromEntries(
    files.sort().map((file) => [basename(file, extension), readFileSync(join(__dirname, file), 'utf8')]),
  );
}

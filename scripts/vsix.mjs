// Packs the built extension, and says what to do next.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

const { name, version } = JSON.parse(readFileSync('package.json', 'utf8'));
const path = resolve(`${name}-${version}.vsix`);
const vsce = createRequire(import.meta.url).resolve('@vscode/vsce/vsce');

// It lists every file that it packs, which is of interest only if it fails.
const packing = spawnSync(process.execPath, [vsce, 'package', '--allow-missing-repository', '--out', path]);
if (packing.status !== 0) {
  console.error(`${packing.stdout}${packing.stderr}`);
  process.exit(1);
}

console.log(`
Weft is built. What next?

  VS Code           code --install-extension "${path}"
                    and then run "Weft: Open a Lesson…" from the command palette
  The weft command  npm install --global .
  Other editors     docs/editors.md
  A web page        npm run playground`);

// Packs the built extension, and says how to install it.
import { createVSIX } from '@vscode/vsce';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

const { name, version, vsce } = JSON.parse(readFileSync('package.json', 'utf8'));
const packagePath = `${name}-${version}.vsix`;
await createVSIX({ ...vsce, packagePath, allowMissingRepository: true });

console.log(`
To install the extension in VS Code:

    code --install-extension "${resolve(packagePath)}"

or run "Extensions: Install from VSIX..." in the command palette. Then run "Weft: Open a Lesson...".
For the command and for other editors: npm install --global .   (see docs/editors.md)
To try Weft in a browser: npm run playground`);

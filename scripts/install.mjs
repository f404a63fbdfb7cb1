// Installs the locked packages unless they are there, so that any npm script works on a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const manifestIn = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));

// A package under another name is pinned as `npm:package@version`.
const isInstalled = ([name, pin]) =>
  existsSync(`node_modules/${name}/package.json`) &&
  manifestIn(`node_modules/${name}`).version === pin.split('@').at(-1);

if (!Object.entries(manifestIn('.').devDependencies).every(isInstalled)) {
  console.log('Installing the build tools...');
  // The first flags undo what this inherits from `npm install --global` or NODE_ENV=production.
  const command = 'npm ci --global=false --location=project --include=dev --ignore-scripts --no-audit --no-fund';
  process.exit(spawnSync(command, { shell: true, stdio: 'inherit' }).status ?? 1);
}

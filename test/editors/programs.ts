import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const root = resolve(__dirname, '../..');

const conda = (folder: string, name: string) =>
  `micromamba create -y -p "$WEFT_TOOLS/${folder}" -c conda-forge ${name}`;

const installCommands = {
  chromium: 'apt-get install chromium fonts-dejavu-core',
  firefox: 'apt-get install firefox-esr',
  pdflatex: 'apt-get install texlive-latex-base texlive-science',
  tmux: 'apt-get install tmux',
  'code-server': conda('vscode', 'code-server'),
  nvim: conda('neovim', 'nvim'),
  hx: conda('helix', 'helix'),
  emacs: conda('emacs', 'emacs=30.2'),
};

const otherNames = { chromium: ['chromium-browser', 'google-chrome'], firefox: ['firefox-esr'], hx: ['helix'] };

export function findProgram(name: keyof typeof installCommands): string {
  const tools = process.env.WEFT_TOOLS;
  const prefixes = tools && existsSync(tools) ? ['.', ...readdirSync(tools)] : [];
  const folders = [...process.env.PATH.split(delimiter), ...prefixes.map((prefix) => resolve(tools, prefix, 'bin'))];
  const names = [name, ...(otherNames[name] ?? [])];
  const found = folders.flatMap((folder) => names.map((one) => join(folder, one))).find(existsSync);
  if (found) return found;
  throw new Error(
    `${name} is not on PATH, nor under the folder that WEFT_TOOLS names. To get it: ${installCommands[name]}`,
  );
}

export function write(path: string, text: string) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

const scratchFolders: string[] = [];
process.on('exit', () => scratchFolders.forEach((one) => rmSync(one, { recursive: true, force: true, maxRetries: 5 })));

/** A folder outside the checkout, which goes when the tests end. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'weft-test-'));
  scratchFolders.push(folder);
  return folder;
}

/** Keeps a program away from the user's own configuration. */
export const environmentIn = (home: string, ...firstOnPath: string[]) => ({
  HOME: home,
  LANG: 'C.UTF-8',
  TMPDIR: home,
  PATH: [...firstOnPath, process.env.PATH].join(delimiter),
});

/** The code blocks of one language in a Markdown file. */
export const blocksIn = (page: string, language: string): string[] =>
  Array.from(
    readFileSync(join(root, page), 'utf8').matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm')),
    ([, code]) => code,
  );

/** Tries the assertions until they pass; in the end, it throws their last failure. */
export async function eventually<Result>(attempt: () => Result | Promise<Result>): Promise<Result> {
  const deadline = Date.now() + 30_000;
  for (;;) {
    try {
      return await attempt();
    } catch (failure) {
      if (Date.now() > deadline) throw failure;
      await sleep(200);
    }
  }
}

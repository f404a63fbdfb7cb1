import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { check } from '../../server/src/api';
import { blocksIn, environmentIn, eventually, findProgram, root, scratchFolder, write } from './programs';

const program = 'let twice f x = f (f x)\nlet wrong = ("é😀", lenght)\n';

/** The set-up files, and the keys that ask about `twice` and about the mistake. */
const editors = {
  Neovim: {
    command: ['nvim'],
    files: { '.config/nvim/init.lua': blocksIn('docs/editors.md', 'lua')[0] },
    hover: ['w', 'K'],
    diagnostic: [']d', 'C-w', 'd'],
  },
  Helix: {
    command: ['hx'],
    files: {
      '.config/helix/languages.toml': blocksIn('docs/editors.md', 'toml')[0],
      '.config/helix/config.toml': blocksIn('docs/editors.md', 'toml')[1],
    },
    hover: ['lllll', 'Space', 'k'],
    diagnostic: [']d'],
  },
  Emacs: {
    command: ['emacs', '-nw', '--no-splash'],
    files: { '.emacs.d/init.el': blocksIn('docs/editors.md', 'elisp')[0] },
    hover: ['M-f', 'C-f', 'C-f'],
    diagnostic: ['M-x', 'flymake-goto-next-error', 'Enter'],
  },
} as const;

for (const [name, { command, files, hover, diagnostic }] of Object.entries(editors)) {
  describe(`${name}, set up as in the docs`, () => {
    let tmux: (...args: string[]) => string;
    const sees = (text: string) =>
      eventually(() => {
        const screen = tmux('capture-pane', '-p');
        assert.ok(screen.includes(text), `${text} is not on the screen:\n${screen}`);
      });

    before(() => {
      const [multiplexer, editor, home] = [findProgram('tmux'), findProgram(command[0]), scratchFolder()];
      for (const [path, text] of Object.entries({ ...files, 'main.weft': program })) write(join(home, path), text);
      symlinkSync(join(root, 'dist/weft.js'), join(home, 'weft'));
      const options = { cwd: home, env: environmentIn(home, home), encoding: 'utf8' } as const;
      tmux = (...args) => execFileSync(multiplexer, ['-u', '-S', join(home, 'tmux'), ...args], options);
      tmux('new-session', '-d', '-x', '140', '-y', '30', editor, ...command.slice(1), 'main.weft');
    });

    after(() => tmux?.('kill-server'));

    it('shows hints', () => sees("f: 'a -> 'a"));

    it('shows a hover', async () => {
      tmux('send-keys', ...hover);
      await sees("twice : ('a -> 'a) -> 'a -> 'a");
    });

    it('shows a diagnostic', async () => {
      tmux('send-keys', ...diagnostic);
      await sees(check(program).diagnostics[0].message.slice(0, 20));
    });
  });
}

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { check } from '../../server/src/api';
import { blocksIn, environmentIn, eventually, findProgram, root, scratchFolder, write } from './programs';

const program = 'let twice f x = f (f x)\nlet wrong = ("é😀", lenght)\n';
const runnable = 'let twice f x = f (f x)\nlet () = print_int (twice succ 40)\n';

const [lua, toml, elisp] = ['lua', 'toml', 'elisp'].map((language) => blocksIn('docs/editors.md', language));

/** The set-up files, the keys that go to `twice`, and the keys that ask about it and about the mistake. */
const editors = {
  Neovim: {
    command: ['nvim'],
    files: { '.config/nvim/init.lua': lua.join('') },
    toName: ['w'],
    hover: ['K'],
    diagnostic: [']d', 'C-w', 'd'],
    actions: ['gra'],
    save: [':wall', 'Enter'],
    choose: (title: string, screen: string) => [new RegExp(`(\\d+): ${title}`).exec(screen)[1], 'Enter'],
  },
  Helix: {
    command: ['hx'],
    files: {
      '.config/helix/languages.toml': toml[0] + toml[2],
      '.config/helix/config.toml': toml[1],
      '.config/helix/runtime/queries/weft/highlights.scm': blocksIn('docs/editors.md', 'scheme')[0],
    },
    toName: ['lllll'],
    hover: ['Space', 'k'],
    diagnostic: [']d'],
    actions: ['Space', 'a'],
    save: [':write-all', 'Enter'],
    choose(title: string, screen: string) {
      const rows = screen
        .split('\n')
        .filter((row) => /Annotate|Split|Show the reasoning|Run the file|Go to|Create|Change/.test(row));
      return [...Array(rows.findIndex((row) => row.includes(title))).fill('Down'), 'Enter'];
    },
  },
  Emacs: {
    command: ['emacs', '-nw', '--no-splash'],
    files: { '.emacs.d/init.el': elisp.join('') },
    toName: ['M-f', 'C-f', 'C-f'],
    hover: ['C-f'],
    diagnostic: ['M-x', 'flymake-goto-next-error', 'Enter'],
    actions: ['M-x', 'eglot-code-actions', 'Enter', 'Tab'],
    save: ['C-u', 'C-x', 's'],
    choose: (title: string) => [title, 'Tab', 'Enter'],
  },
} as const;

for (const [name, { command, files, toName, hover, diagnostic, actions, save, choose }] of Object.entries(editors)) {
  describe(`${name}, set up as in the docs`, () => {
    let tmux: (...args: string[]) => string;
    let home: string;
    const press = (...keys: string[]) => tmux('send-keys', ...keys);
    const sees = (text: string, nudge?: () => void) =>
      eventually(async () => {
        if (nudge) await (nudge(), sleep(400));
        const screen = tmux('capture-pane', '-p');
        assert.ok(screen.includes(text), `${text} is not on the screen:\n${screen}`);
        return screen;
      });

    async function open(file: string, text: string, siblings = {}) {
      const [multiplexer, editor] = [findProgram('tmux'), findProgram(command[0])];
      home = scratchFolder();
      for (const [path, content] of Object.entries({ ...files, ...siblings, [file]: text }))
        write(join(home, path), content);
      symlinkSync(join(root, 'bin/weft.js'), join(home, 'weft'));
      const options = { cwd: home, env: environmentIn(home, home), encoding: 'utf8' } as const;
      tmux = (...args) => execFileSync(multiplexer, ['-u', '-S', join(home, 'tmux'), ...args], options);
      tmux('new-session', '-d', '-x', '140', '-y', '30', editor, ...command.slice(1), file);
      // Helix asks for hints only when it falls idle, which may be before the server has started.
      await sees("let twice (f : 'a -> 'a) (x : 'a) : 'a =", name === 'Helix' ? () => press('h') : undefined);
      press(...toName);
    }

    async function act(title: string, file = 'main.weft', siblings = {}) {
      await open(file, runnable, siblings);
      press(...actions);
      press(...choose(title, await sees(title)));
    }

    afterEach(() => tmux?.('kill-server'));

    it('shows hints, colours, a hover and a diagnostic', async () => {
      await open('main.weft', program);
      // eslint-disable-next-line no-control-regex
      await eventually(() => assert.match(tmux('capture-pane', '-p', '-e'), /mlet ?\x1b\[[^]*wrong/));
      press(...hover);
      await sees("twice : ('a -> 'a) -> 'a -> 'a");
      press(...diagnostic);
      await sees(check(program).diagnostics[0].message.slice(0, 20));
    });

    it('checks a .ml file', () => open('main.ml', program));

    it('knows the files beside it, and notices when one changes', async () => {
      await open('main.ml', `${runnable}let size = Shape.size +. 1.0\n`, { 'shape.ml': 'let size = 1.5' });
      await sees('size : float');
      write(join(home, 'shape.ml'), 'let size = true');
      await sleep(1500);
      press(...diagnostic);
      await sees('has type `bool`');
    });

    it('makes an edit', async () => {
      await act('Annotate');
      await sleep(1000);
      press(...save);
      await eventually(() => assert.match(readFileSync(join(home, 'main.weft'), 'utf8'), /twice \(f : 'a -> 'a\)/));
    });

    it('goes to the interface', async () => {
      await act('Go to main.mli', 'main.ml', { 'main.mli': '(* Nothing is exported. *)' });
      // Helix does not let a server open a file, so it is told the path.
      await sees(name === 'Helix' ? 'The interface is in' : 'Nothing is exported');
    });

    it('creates the interface', async () => {
      await act('Create main.mli', 'main.ml');
      if (name === 'Emacs') await sees('Proceed?').then(() => press('y'));
      await sleep(1000);
      press(...save);
      await eventually(() => assert.match(readFileSync(join(home, 'main.mli'), 'utf8'), /^val twice/));
    });

    it('runs the file', async () => {
      await act('Run the file');
      await sees('<fun>');
      await sees('42');
    });

    it('writes the reasoning, and goes on serving', async () => {
      await act('Show the reasoning');
      const page = () => readdirSync(home, { recursive: true }).find((path) => `${path}`.endsWith('reasoning.html'));
      await eventually(() => assert.match(readFileSync(join(home, `${page()}`), 'utf8'), /twice/));
      // The server removes its pages when it ends.
      await sleep(1500);
      assert.ok(page());
    });
  });
}

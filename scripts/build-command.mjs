// Builds the `weft` command: dist/command.js has all of the code, and dist/weft.js starts it.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createMessageConnection } from 'vscode-languageserver/node';

/** Node reads a file that is all ASCII several times faster. esbuild leaves regular expressions as they are. */
const inAscii = (code) =>
  code.replace(/[\x80-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

export async function buildCommand(bundle, options) {
  const { outputFiles } = await bundle({
    ...options,
    entryPoints: ['server/src/cli/main.ts'],
    write: false,
    supported: { 'dynamic-import': false },
    banner: { js: "(function (require, __filename, __dirname, KEEP_FLAGS) { 'use strict';" },
    footer: { js: '})' },
  });
  const code = inAscii(outputFiles[0].text);
  rmSync('dist/compiled', { recursive: true, force: true });
  mkdirSync('dist', { recursive: true });
  writeFileSync('dist/command.js', code);
  await bundle({
    ...options,
    entryPoints: ['server/src/cli/launch.ts'],
    outfile: 'dist/weft.js',
    banner: { js: '#!/usr/bin/env node' },
    define: { BUNDLE_HASH: JSON.stringify(createHash('sha256').update(code).digest('hex').slice(0, 16)) },
  });
  await Promise.all([warmUpCheck(), warmUpServer()]);
}

// The first run of a command leaves its compiled code for the next. These are first runs that use most of that code.

const start = (...args) => spawn(process.execPath, ['dist/weft.js', ...args], { stdio: ['pipe', 'pipe', 'inherit'] });

const sample = `type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
type point = { x : float; mutable y : float }
exception Empty
module Counter = struct let count = ref 0 let next () = incr count; !count end
let rec fold f acc = function Leaf -> acc | Node (l, v, r) -> fold f (f (fold f acc l) v) r
let first (items : 'a list) = match items with [] -> raise Empty | h :: _ when true -> h
let move p = p.y <- p.y +. 1.0; { p with x = 0.0 }
let show l = let unused, n = 'c', List.length l in if n > 0 then Printf.sprintf "%d" n else "none" ^ ""
let sum a = try for i = 0 to 1 do a.(i) <- Counter.next () done; List.map (fun n -> n) [1; 2] with Empty -> []
`;

async function warmUpCheck() {
  const check = start('check', '-');
  check.stdout.resume();
  check.stdin.end(sample);
  await once(check, 'close');
}

async function warmUpServer() {
  const server = start('lsp', '--stdio');
  const connection = createMessageConnection(server.stdout, server.stdin);
  connection.listen();
  await connection.sendRequest('initialize', { capabilities: { textDocument: { diagnostic: {} } } });
  const textDocument = { uri: 'untitled:sample', languageId: 'weft', version: 1, text: sample };
  await connection.sendNotification('textDocument/didOpen', { textDocument });
  const position = { line: 4, character: 9 };
  const range = { start: position, end: { line: 9, character: 0 } };
  for (const method of ['diagnostic', 'inlayHint', 'documentSymbol', 'semanticTokens/full', 'foldingRange', 'hover'])
    await connection.sendRequest(`textDocument/${method}`, { textDocument, position, range });
  server.stdin.end();
  await once(server, 'close');
  connection.dispose();
}

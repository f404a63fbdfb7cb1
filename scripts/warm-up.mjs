// The first run of a command leaves its compiled code for the next. These are first runs that use most of that code.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createMessageConnection } from 'vscode-languageserver/node';

const start = (...args) => spawn(process.execPath, ['dist/weft.js', ...args], { stdio: ['pipe', 'pipe', 'inherit'] });

const sample = `(* The common forms, and the common warnings. *)
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
type point = { x : float; mutable y : float }
exception Empty
module Counter = struct let count = ref 0 let next () = incr count; !count end
let rec fold f acc = function Leaf -> acc | Node (l, v, r) -> fold f (f (fold f acc l) v) r
let first (items : 'a list) = match items with [] -> raise Empty | h :: _ when true -> h
let move p = p.y <- p.y +. 1.0; { p with x = 0.0 };;
let show l = let unused, n = 'c', List.length l in if n > 0 then Printf.sprintf "%d\\n" n else "none" ^ ""
let sum a = try for i = 0 to 1 do a.(i) <- Counter.next () done; List.map (fun n -> n) [1; 2] with Empty -> []
let rec pairs = function [], _ | _, [] -> [] | (0 as a) :: r, [b] -> (a, -b) :: pairs (r, []) | [], [] -> []
let _ = pairs ([], [])
`;

async function runOnSample(command) {
  const child = start(command, '-');
  child.stdout.resume();
  child.stdin.end(sample);
  await once(child, 'close');
}

/** Typing it goes through syntax errors, unbound names and a type error. */
const typed = 'let size l = List.length (fun n -> n) + l';

async function serveSample() {
  const server = start('lsp', '--stdio');
  const connection = createMessageConnection(server.stdout, server.stdin);
  connection.listen();
  await connection.sendRequest('initialize', { capabilities: { textDocument: { diagnostic: {} } } });
  const textDocument = { uri: 'file:///warm-up/sample.weft', languageId: 'weft', version: 1, text: sample };
  await connection.sendNotification('textDocument/didOpen', { textDocument });
  const ask = (methods, position) => {
    const params = { textDocument, position, range: { start: position, end: { line: 20, character: 0 } } };
    return Promise.all(methods.map((method) => connection.sendRequest(`textDocument/${method}`, params)));
  };
  const onOpening = ['inlayHint', 'documentSymbol', 'semanticTokens/full', 'foldingRange', 'codeLens', 'hover'];
  await ask(['diagnostic', ...onOpening], { line: 5, character: 9 });
  for (const [character, text] of [...typed].entries()) {
    const position = { line: sample.split('\n').length - 1, character };
    const contentChanges = [{ range: { start: position, end: position }, text }];
    await connection.sendNotification('textDocument/didChange', { textDocument, contentChanges });
    await ask(['diagnostic', 'inlayHint', ...(text === '.' ? ['completion', 'codeAction'] : [])], position);
  }
  server.stdin.end();
  await once(server, 'close');
  connection.dispose();
}

export const warmUp = () => Promise.all([runOnSample('check'), serveSample()]);

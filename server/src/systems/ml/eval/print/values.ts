/** Lays a value out in the toplevel's boxes. */
import { readable } from '../../../../language/values/bytes';
import { Formatter } from './formatter';
import type { Tree } from './value-tree';

/** Ends the innermost sequence. Boxes that were opened inside it stay open, as they do in OCaml. */
class Cut {}

function untilCut(out: Formatter, print: () => void): void {
  try {
    print();
  } catch (thrown) {
    if (!(thrown instanceof Cut)) throw thrown;
    out.text('...');
  }
}

export function separated<T>(out: Formatter, parts: readonly T[], separator: string, print: (part: T) => void): void {
  parts.forEach((part, index) => {
    if (index > 0 && separator !== '') out.text(separator);
    if (index > 0) out.break();
    print(part);
  });
}

/** A box that is indented past its opening bracket. */
export function bracketed(out: Formatter, opening: string, closing: string, print: () => void): void {
  out.open('b', opening.length);
  out.text(opening);
  print();
  out.text(closing);
  out.close();
}

const sequence = (out: Formatter, parts: readonly Tree[], separator: string): void =>
  untilCut(out, () => separated(out, parts, separator, (part) => printTree(out, part)));

function printConstruct(out: Formatter, name: string, parts: readonly Tree[]): void {
  if (parts.length === 0) return out.text(name);
  out.open('b', 1);
  out.text(name);
  out.break();
  const [only] = parts;
  if (parts.length > 1) {
    out.text('(');
    sequence(out, parts, ',');
    out.text(')');
  } else if (only.kind === 'atom' && only.bracketed) out.text(`(${only.text})`);
  else if (only.kind === 'construct' && only.parts.length > 0) bracketed(out, '(', ')', () => printValue(out, only));
  else printTree(out, only);
  out.close();
}

function printField(out: Formatter, name: string, value: Tree): void {
  out.open('b', 1);
  out.text(name);
  out.break();
  out.text('=');
  out.break();
  printValue(out, value);
  out.close();
}

function printTree(out: Formatter, tree: Tree): void {
  switch (tree.kind) {
    case 'atom':
      return out.text(tree.text);
    case 'ellipsis':
      throw new Cut();
    case 'list':
      return bracketed(out, '[', ']', () => sequence(out, tree.parts, ';'));
    case 'array':
      return bracketed(out, '[|', '|]', () => sequence(out, tree.parts, ';'));
    case 'tuple':
      return bracketed(out, '(', ')', () => sequence(out, tree.parts, ','));
    case 'construct':
      return printConstruct(out, tree.name, tree.parts);
    case 'record':
      return bracketed(out, '{', '}', () => separated(out, tree.fields, ';', (field) => printField(out, ...field)));
  }
}

export const printValue = (out: Formatter, tree: Tree): void => untilCut(out, () => printTree(out, tree));

export function onOneLine(tree: Tree): string {
  let bytes = '';
  const out = new Formatter((text) => (bytes += text), 1_000_000_000);
  printValue(out, tree);
  out.flush();
  return readable(bytes);
}

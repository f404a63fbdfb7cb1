import type { Span } from '../../../core/span';
import { shorten } from '../../../core/text';
import { mentions, omitted, type Tree } from './tree';

/** Loosest first. Terms and types never meet without brackets or a keyword between them, so one scale serves both. */
const [anything, arrow, sum, product, application, atom] = [0, 1, 2, 3, 4, 5];

const connectives: Readonly<Record<string, number>> = { '->': arrow, '+': sum, '*': product };

function tightness({ form, text }: Tree): number {
  if (form === 'connective') return connectives[text];
  if (form === 'application' || form === 'typeApplication') return application;
  if (form === 'ascription' || form === 'tagged' || form === 'pack') return arrow;
  const openEnded = ['abstraction', 'fix', 'forall', 'let', 'tlet', 'unpack', 'sequence', 'if', 'case'];
  return openEnded.includes(form) ? anything : atom;
}

function freeNames(node: Tree, found = new Set<string>()): Set<string> {
  if (node.form === 'free' || node.form === 'builtin' || node.form === 'definition') found.add(node.text);
  for (const part of node.parts) freeNames(part, found);
  return found;
}

const longestTerm = 2000;

/** Subterms are shared, so the one to mark is given an identity of its own. */
function withOwnCopy(node: Tree, path: readonly number[], level: number): [whole: Tree, copy: Tree] {
  if (level < 0) {
    const copy = { ...node };
    return [copy, copy];
  }
  const [part, copy] = withOwnCopy(node.parts[path[level]], path, level - 1);
  return [{ ...node, parts: node.parts.with(path[level], part) }, copy];
}

/** `path` leads to the part to mark, as in a `Redex`. */
export function printTerm(term: Tree, path?: readonly number[]): { text: string; marked?: Span } {
  const [whole, target] = path ? withOwnCopy(term, path, path.length - 1) : [term];
  const printer = new TermPrinter(freeNames(term), target);
  printer.write(whole, anything);
  const { text, marked } = printer;
  return { text: shorten(text, longestTerm), marked: marked && marked.end <= longestTerm ? marked : undefined };
}

class TermPrinter {
  text = '';
  marked: Span | undefined;
  private readonly names: string[] = [];

  constructor(
    private readonly free: ReadonlySet<string>,
    private readonly target: Tree | undefined,
  ) {}

  write(node: Tree, context: number): void {
    if (this.text.length > longestTerm) return;
    const start = this.text.length;
    const enclosed = tightness(node) < context;
    if (enclosed) this.text += '(';
    this.form(node);
    if (enclosed) this.text += ')';
    if (node === this.target) this.marked = { start, end: this.text.length };
  }

  /** Writes strings as they are, and trees in a context where they need no parentheses. */
  private put(...pieces: (string | Tree)[]): void {
    for (const piece of pieces) {
      if (typeof piece === 'string') this.text += piece;
      else this.write(piece, anything);
    }
  }

  private form(node: Tree): void {
    const { form, text, parts } = node;
    const [first, second, third] = parts;
    switch (form) {
      case 'bound':
        return this.put(this.names.at(-node.loose)!);
      case 'abstraction':
      case 'fix':
      case 'forall':
      case 'exists':
        return this.binder(node);
      case 'application':
        this.write(first, application);
        this.put(' ');
        return this.write(second, atom);
      case 'typeApplication':
        this.write(first, application);
        return this.put(' [', second, ']');
      case 'connective':
        this.write(first, connectives[text] + 1);
        this.put(` ${text} `);
        return this.write(second, text === '->' ? anything : connectives[text] + 1);
      case 'ascription':
        this.write(first, application);
        return this.put(' as ', second);
      case 'let':
      case 'tlet':
        this.put(`${form} ${this.nameFor(second)} = `, first, ' in ');
        return this.body(second);
      case 'unpack':
        return this.unpack(first, second);
      case 'sequence':
        this.write(first, arrow);
        return this.put('; ', second);
      case 'if':
        this.put('if ', first, ' then ', second, ' else ');
        return this.write(third, third.form === 'sequence' ? atom : anything);
      case 'pair':
        return this.put('(', first, ', ', second, ')');
      case 'record':
        return this.fields('{', parts, ' = ', '}');
      case 'labelled':
        return text === 'record' ? this.fields('{', parts, ' : ', '}') : this.fields('<', parts, ' : ', '>');
      case 'projection':
        this.write(first, atom);
        return this.put(`.${text}`);
      case 'tagged':
        return this.put(`<${text} = `, first, '>', ...(second === omitted ? [] : [' as ', second]));
      case 'pack':
        return this.put('{*', second, ', ', first, '}', ...(third === omitted ? [] : [' as ', third]));
      case 'case':
        return this.caseOf(node);
      default:
        return this.put(text);
    }
  }

  /** The scope's own name, with primes if that would capture another. */
  private nameFor(scope: Tree): string {
    const captures = (name: string): boolean => {
      const shadowed = this.names.lastIndexOf(name);
      return (
        (shadowed >= 0 && mentions(scope, this.names.length - 1 - shadowed)) ||
        (this.free.has(name) && freeNames(scope).has(name))
      );
    };
    let name = scope.text;
    while (captures(name)) name += "'";
    return name;
  }

  private body(scope: Tree, context = anything): void {
    this.names.push(this.nameFor(scope));
    this.write(scope.parts[0], context);
    this.names.pop();
  }

  private binder({ form, text: sign, parts: [annotation, scope] }: Tree): void {
    this.put(form === 'abstraction' ? '\\' : form === 'exists' ? '{exists ' : `${form} `, this.nameFor(scope));
    const isStar = annotation.form === 'text' && annotation.text === '*';
    if (annotation !== omitted && !isStar) this.put(sign === ':' ? sign : ` ${sign} `, annotation);
    this.put(form === 'exists' ? ', ' : '. ');
    this.body(scope);
    if (form === 'exists') this.put('}');
  }

  private unpack(subject: Tree, typeScope: Tree): void {
    const [scope] = typeScope.parts;
    const typeName = this.nameFor(typeScope);
    this.names.push(typeName);
    const name = this.nameFor(scope);
    this.names.pop();
    this.put(`let {${typeName}, ${name}} = `, subject, ' in ');
    this.names.push(typeName);
    this.body(scope);
    this.names.pop();
  }

  private fields(opener: string, fields: readonly Tree[], sign: string, closer: string): void {
    this.put(opener);
    fields.forEach(({ text, parts }, index) => this.put(index > 0 ? ', ' : '', text, sign, parts[0]));
    this.put(closer);
  }

  private caseOf({ text: sort, parts: [subject, ...arms] }: Tree): void {
    this.put('case ', subject, ' of ');
    arms.forEach(({ text: label, parts: [scope] }, index) => {
      const name = this.nameFor(scope);
      this.put(index > 0 ? ' | ' : '', sort === 'sum' ? `${label} ${name}` : `<${label} = ${name}>`, ' => ');
      this.body(scope, index < arms.length - 1 ? arrow : anything);
    });
  }
}

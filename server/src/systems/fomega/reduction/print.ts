import type { Span } from '../../../core/span';
import { shorten } from '../../../core/text';
import { freeNames, mentions, omitted, starKind, type Tree } from './tree';

/** Loosest first. Terms and types never meet without brackets or a keyword between them, so one scale serves both. */
const [anything, arrow, sum, product, application, atom] = [0, 1, 2, 3, 4, 5];

const connectives: Readonly<Record<string, number>> = { '=>': arrow, '->': arrow, '+': sum, '*': product };

function tightness({ form, text }: Tree): number {
  if (form === 'connective') return connectives[text];
  if (form === 'application' || form === 'typeApplication') return application;
  if (form === 'ascription' || form === 'tagged' || form === 'pack') return arrow;
  const openEnded = ['abstraction', 'fix', 'forall', 'let', 'tlet', 'unpack', 'sequence', 'if', 'case'];
  return openEnded.includes(form) ? anything : atom;
}

export interface PrintOptions {
  /** The text is cut after this many characters. */
  readonly room?: number;
  /** Keeps the `:: *` of a `λX`, which says more than leaving it out. */
  readonly keepsStars?: boolean;
}

/** A subterm and where it stands in the text. `path` leads to it, as in a `Redex`. */
export interface Printed extends Span {
  readonly node: Tree;
  path(): number[];
}

export const printTerm = (term: Tree, options?: PrintOptions): string => printSubterms(term, options).text;

/** The subterms are those that start before the cut, outermost first. */
export function printSubterms(
  term: Tree,
  { room = 2000, keepsStars = false }: PrintOptions = {},
): { text: string; subterms: Printed[] } {
  const printer = new TermPrinter(term, room, keepsStars);
  printer.write(term, anything);
  const text = shorten(printer.text, room);
  const subterms = printer.places.map((place): Printed => ({
    node: place.node,
    start: place.start,
    end: Math.min(place.end, text.length),
    path: () => pathTo(place),
  }));
  return { text, subterms: subterms.filter(({ start, end }) => start < end) };
}

interface Place {
  readonly node: Tree;
  readonly start: number;
  end: number;
  readonly outer: Place | undefined;
  /** The subterms that were written directly inside it. Equal parts may be one object, so this tells them apart. */
  readonly inner: Place[];
}

/** The ways to the parts that are written for a node, through its scopes and fields. Each is innermost first. */
function waysIn(node: Tree): { part: Tree; way: number[] }[] {
  return node.parts.flatMap((part, index) =>
    part.form === 'scope' || part.form === 'field'
      ? waysIn(part).map((found) => ({ ...found, way: [...found.way, index] }))
      : [{ part, way: [index] }],
  );
}

function pathTo(place: Place): number[] {
  const path: number[] = [];
  for (let at = place; at.outer; at = at.outer) {
    const twins = at.outer.inner.filter(({ node }) => node === at.node);
    path.push(...waysIn(at.outer.node).filter(({ part }) => part === at.node)[twins.indexOf(at)].way);
  }
  return path;
}

/** A type in a context is printed in every judgement, and finding its names visits far more than is printed. */
const knownNames = new WeakMap<Tree, ReadonlySet<string>>();

function namesIn(node: Tree): ReadonlySet<string> {
  if (!knownNames.has(node)) knownNames.set(node, freeNames(node));
  return knownNames.get(node)!;
}

class TermPrinter {
  text = '';
  readonly places: Place[] = [];
  private current: Place | undefined;
  private readonly names: string[] = [];

  constructor(
    private readonly root: Tree,
    private readonly room: number,
    private readonly keepsStars: boolean,
  ) {}

  write(node: Tree, context: number): void {
    if (this.text.length > this.room) return;
    const place: Place = { node, start: this.text.length, end: 0, outer: this.current, inner: [] };
    this.places.push(place);
    this.current?.inner.push(place);
    this.current = place;
    const enclosed = tightness(node) < context;
    if (enclosed) this.text += '(';
    this.form(node);
    if (enclosed) this.text += this.text.endsWith('*') ? ' )' : ')';
    place.end = this.text.length;
    this.current = place.outer;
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
      case 'scheme':
        this.put('Ω');
        return this.scheme(first);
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
        return this.write(second, connectives[text] === arrow ? anything : connectives[text] + 1);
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
      case 'text':
        // `(*` would open a comment.
        return this.put(this.text.endsWith('(') ? ' ' : '', text);
      case 'numeral':
      case 'hole':
      case 'builtin':
      case 'free':
      case 'definition':
      case 'field':
      case 'scope':
        return this.put(text);
    }
  }

  /** The scope's own name, with primes if that would capture another. */
  private nameFor(scope: Tree): string {
    const captures = (name: string): boolean => {
      const shadowed = this.names.lastIndexOf(name);
      return (
        (shadowed >= 0 && mentions(scope, this.names.length - 1 - shadowed)) ||
        (namesIn(this.root).has(name) && namesIn(scope).has(name))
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
    const isStar = annotation === starKind && !(this.keepsStars && form === 'abstraction');
    if (annotation !== omitted && !isStar) this.put(sign === ':' ? sign : ` ${sign} `, annotation);
    this.put(form === 'exists' ? ', ' : '. ');
    this.body(scope);
    if (form === 'exists') this.put('}');
  }

  private scheme(node: Tree): void {
    if (node.form !== 'scope') return this.put('. ', node);
    this.names.push(this.nameFor(node));
    this.put(` ${this.names.at(-1)}`);
    this.scheme(node.parts[0]);
    this.names.pop();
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

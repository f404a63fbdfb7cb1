/** Prints a term as Weft, on one line. Each node is laid out as pieces, so that no depth overflows the stack. */
import type { Span } from '../../../core/span';
import { shorten } from '../../../core/text';
import { groupsRight, isOperatorName, precedence, precedenceOf, standalone } from '../../syntax/tokens';
import { printLiteral } from './literals';
import { chooseNames, extended, nameOf, type Names } from './print-names';
import { printPattern } from './print-pattern';
import { isConstructor, type ShapeOf, type Term } from './term';

/** How tightly a form binds. The infix operators lie between `negative` and `application`. */
const level = { open: 0, conditional: 1, negative: 2, application: 11, atom: 12 } as const;

interface Nested {
  readonly term: Term;
  readonly names: Names;
  /** A form that binds less tightly gets parentheses. */
  readonly least: number;
}

type Piece = string | Nested;

interface Layout {
  readonly level: number;
  readonly pieces: readonly Piece[];
}

export interface PrintOptions {
  /** Longer text is cut, and ends in an ellipsis. */
  readonly length?: number;
  /** A node that occurs once in the term. */
  readonly marked?: Term;
  readonly names?: Names;
}

export const longestTerm = 2000;

const nested = (term: Term, names: Names, least: number = level.open): Nested => ({ term, names, least });

const laidOut = (own: number, ...pieces: Piece[]): Layout => ({ level: own, pieces });

const joined = (terms: readonly Term[], separator: string, names: Names, least: number): Piece[] =>
  terms.flatMap((term, index) => [index === 0 ? '' : separator, nested(term, names, least)]);

class Printer {
  constructor(
    private readonly length: number,
    private readonly marked: Term | undefined,
  ) {}

  layout(term: Term, names: Names): Layout {
    const { shape, parts } = term;
    switch (shape.kind) {
      case 'literal': {
        const text = printLiteral(shape.literal);
        return laidOut(text.startsWith('-') ? level.negative : level.atom, text);
      }
      case 'fun':
        return laidOut(level.open, 'fun', ...this.parameters(term, names, '->'));
      case 'cases':
        return this.isParameter(term)
          ? laidOut(level.open, 'fun', ...this.parameters(term, names, '->'))
          : laidOut(level.open, 'function ', ...this.cases(term, shape, names));
      case 'let rec':
        return this.recursiveLet(term, shape, names);
      case 'apply':
        return this.application(term, names);
      case 'if': {
        const [condition, yes, no] = parts.map((part, index) => nested(part, names, index < 2 ? level.negative : 1));
        return laidOut(level.conditional, 'if ', condition, ' then ', yes, ' else ', no);
      }
      case 'tuple':
        return laidOut(level.atom, '(', ...joined(parts.slice(0, this.length), ', ', names, level.negative), ')');
      case 'construct':
        if (parts.length === 2) return this.list(term, names);
        if (parts.length === 0) return laidOut(level.atom, shape.name);
        return laidOut(level.application, `${shape.name} `, nested(parts[0], names, level.atom));
      default:
        return laidOut(level.atom, standalone(nameOf(term, names) ?? '_'));
    }
  }

  private isParameter({ shape, parts }: Term): boolean {
    if (shape.kind !== 'cases') return shape.kind === 'fun';
    return shape.notation !== 'function' && parts.length === 2 && isConstructor(parts[0], 'true');
  }

  /** The one parameter of a function, and its body. */
  private parameter({ shape, parts }: Term, outer: Names): readonly [string, Nested] {
    const wanted = shape.kind === 'fun' ? [shape.name] : shape.kind === 'cases' ? shape.cases[0].names : [];
    const chosen = chooseNames(wanted, parts, outer, this.length);
    const text = shape.kind === 'cases' ? printPattern(shape.cases[0], chosen, true) : standalone(chosen[0]);
    return [text, nested(parts[parts.length - 1], extended(outer, chosen))];
  }

  /** ` x y -> body`, for nested functions. */
  private parameters(term: Term, names: Names, arrow: string): Piece[] {
    let text = '';
    let body = nested(term, names);
    while (this.isParameter(body.term) && text.length <= this.length) {
      const [parameter, inner] = this.parameter(body.term, body.names);
      [text, body] = [`${text} ${parameter}`, inner];
    }
    return [`${text} ${arrow} `, body];
  }

  private cases({ parts }: Term, { cases }: ShapeOf<'cases'>, outer: Names): Piece[] {
    return cases.slice(0, this.length).flatMap((alternative, index) => {
      const [guard, body] = parts.slice(2 * index, 2 * index + 2);
      const chosen = chooseNames(alternative.names, [guard, body], outer, this.length);
      const names = extended(outer, chosen);
      return [
        (index === 0 ? '' : ' | ') + printPattern(alternative, chosen),
        ...(isConstructor(guard, 'true') ? [] : [' when ', nested(guard, names, level.negative)]),
        ' -> ',
        nested(body, names, index === cases.length - 1 ? level.open : level.conditional),
      ];
    });
  }

  private recursiveLet({ parts }: Term, shape: ShapeOf<'let rec'>, outer: Names): Layout {
    const chosen = chooseNames(shape.names, parts, outer, this.length);
    const names = extended(outer, chosen);
    const definitions = chosen.flatMap((name, index) => [
      `${index === 0 ? 'let rec' : ' and'} ${standalone(name)}`,
      ...this.parameters(parts[index], names, '='),
    ]);
    return laidOut(level.open, ...definitions, ' in ', nested(parts[chosen.length], names));
  }

  private application({ parts: [callee, argument] }: Term, names: Names): Layout {
    const { shape } = callee;
    if (shape.kind === 'cases' && shape.notation === 'match') {
      const subject = nested(argument, names, level.conditional);
      return laidOut(level.open, 'match ', subject, ' with ', ...this.cases(callee, shape, names));
    }
    if ((shape.kind === 'fun' || shape.kind === 'cases') && shape.notation === 'let') {
      const [parameter, body] = this.parameter(callee, names);
      return laidOut(level.open, `let ${parameter} = `, nested(argument, names), ' in ', body);
    }
    if (shape.kind === 'primitive' && shape.name.startsWith('~-') && argument.shape.kind !== 'literal') {
      return laidOut(level.negative, shape.name.slice(1), nested(argument, names, level.application));
    }
    const isPlain = shape.kind === 'apply' && callee !== this.marked && callee.parts[0] !== this.marked;
    const operator = isPlain ? nameOf(callee.parts[0], names) : undefined;
    if (operator && isOperatorName(operator) && !/^(~|\?|!(?!=$))/.test(operator)) {
      const own = precedenceOf(operator);
      const [left, right] = groupsRight(own) ? [own + 1, own] : [own, own + 1];
      return laidOut(
        own === precedence.assignment ? level.open : own,
        nested(callee.parts[1], names, left),
        ` ${operator} `,
        nested(argument, names, right),
      );
    }
    const head = nested(callee, names, shape.kind === 'construct' ? Infinity : level.application);
    return laidOut(level.application, head, ' ', nested(argument, names, level.atom));
  }

  private list(term: Term, names: Names): Layout {
    const elements: Term[] = [];
    for (; isConstructor(term, '::') && term.parts.length === 2; term = term.parts[1]) {
      if (elements.length < this.length) elements.push(term.parts[0]);
    }
    return isConstructor(term, '[]')
      ? laidOut(level.atom, '[', ...joined(elements, '; ', names, level.negative), ']')
      : laidOut(precedence.cons, ...joined([...elements, term], ' :: ', names, precedence.cons + 1));
  }
}

/** The text, and where in it the marked node stands. */
export function printMarked(root: Term, options: PrintOptions): { readonly text: string; readonly marked?: Span } {
  const { length = longestTerm, marked, names } = options;
  const printer = new Printer(length, marked);
  const pending: (Piece | (() => void))[] = [nested(root, names)];
  let text = '';
  let [start, end] = [Infinity, Infinity];
  while (pending.length > 0 && text.length <= length) {
    const piece = pending.pop()!;
    if (typeof piece === 'string') text += piece;
    else if (typeof piece === 'function') piece();
    else {
      const layout = printer.layout(piece.term, piece.names);
      if (layout.level < piece.least) {
        text += '(';
        pending.push(')');
      }
      if (piece.term === marked) {
        start = text.length;
        pending.push(() => (end = text.length));
      }
      for (const part of layout.pieces.toReversed()) pending.push(part);
    }
  }
  text = shorten(text, length);
  return start < text.length ? { text, marked: { start, end: Math.min(end, text.length) } } : { text };
}

export const printTerm = (term: Term, options: PrintOptions = {}): string => printMarked(term, options).text;

/** Prints a term as Weft, on one line. Each node is laid out as pieces, so that no depth overflows the stack. */
import type { Span } from '../../../core/span';
import { quote, shorten } from '../../../core/text';
import { groupsRight, isOperatorName, precedence, precedenceOf, standalone } from '../../syntax/tokens';
import { printLiteral } from './literals';
import { BinderNames, extended, nameOf, type Names } from './print-names';
import { printPattern } from './print-pattern';
import { isConstructor, type ShapeOf, type Term } from './term';

/** How tightly a form binds. The infix operators lie between `negative` and `application`. */
const level = { open: 0, assignment: 0.5, conditional: 1, negative: 2, application: 11, atom: 12 } as const;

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
  /** A node that is shown as itself, even where the notation of the node above would hide it. */
  readonly marked?: Term;
  readonly names?: Names;
  /** Gets the place in the text of each node that shows. For a term in which no node is shared. */
  readonly places?: Map<Term, Span>;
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
    private readonly binders: BinderNames,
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
        return this.application(term, shape, names);
      case 'if': {
        const [condition, yes, no] = parts.map((part, index) => nested(part, names, index < 2 ? level.negative : 1));
        return laidOut(level.conditional, 'if ', condition, ' then ', yes, ' else ', no);
      }
      case 'sequence':
        return laidOut(level.open, nested(parts[0], names, level.assignment), '; ', nested(parts[1], names));
      case 'tuple':
        return laidOut(level.atom, '(', ...joined(parts.slice(0, this.length), ', ', names, level.negative), ')');
      case 'construct':
        if (parts.length === 2) return this.list(term, names);
        if (parts.length === 0) return laidOut(level.atom, shape.name);
        return laidOut(level.application, `${shape.name} `, nested(parts[0], names, level.atom));
      case 'bound':
      case 'free':
      case 'primitive':
      case 'location':
      case 'global':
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
    const chosen = this.binders.choose(wanted, parts, outer);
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
      const chosen = this.binders.choose(alternative.names, [guard, body], outer);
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
    const chosen = this.binders.choose(shape.names, parts, outer);
    const names = extended(outer, chosen);
    if (shape.notation === 'rec') return laidOut(level.open, `rec ${chosen[0]}. `, nested(parts[0], names));
    const definitions = chosen.flatMap((name, index) => [
      `${index === 0 ? 'let rec' : ' and'} ${standalone(name)}`,
      ...this.parameters(parts[index], names, '='),
    ]);
    return laidOut(level.open, ...definitions, ' in ', nested(parts[chosen.length], names));
  }

  private infix(left: Term, operator: string, right: Term, names: Names): Layout {
    const own = precedenceOf(operator);
    const [onLeft, onRight] = groupsRight(own) ? [own + 1, own] : [own, own + 1];
    const pieces = [nested(left, names, onLeft), ` ${operator} `, nested(right, names, onRight)];
    return laidOut(own === precedence.assignment ? level.assignment : own, ...pieces);
  }

  private application({ parts: [callee, argument] }: Term, { notation }: ShapeOf<'apply'>, names: Names): Layout {
    if (notation === '|>') return this.infix(argument, notation, callee, names);
    if (notation === '@@') return this.infix(callee, notation, argument, names);
    const { shape } = callee;
    if (shape.kind === 'primitive' && shape.name === '!') {
      // `!!r` would be another operator.
      const least = argument.shape.kind === 'apply' ? Infinity : level.atom;
      return laidOut(level.atom, '!', nested(argument, names, least));
    }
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
    if (operator && isOperatorName(operator) && !/^(~|\?|\.|!(?!=$)|let|and)/.test(operator))
      return this.infix(callee.parts[1], operator, argument, names);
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

export function printTerm(root: Term, { length = longestTerm, marked, names, places }: PrintOptions = {}): string {
  const printer = new Printer(length, marked, new BinderNames(root, names, length));
  const pending: (Piece | (() => void))[] = [nested(root, names)];
  let text = '';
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
      const start = text.length;
      if (places && start < length) {
        places.set(piece.term, { start, end: length });
        pending.push(() => places.set(piece.term, { start, end: text.length }));
      }
      for (const part of layout.pieces.toReversed()) pending.push(part);
    }
  }
  return shorten(text, length);
}

/** The term as it stands in a sentence. */
export const quoteTerm = (term: Term, length = 200): string => quote(printTerm(term, { length }), length);

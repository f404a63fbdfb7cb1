import { shorten } from '../../../core/text';
import { standalone } from '../../../language/syntax/tokens';
import { Identities, partsOf, type Intersection, type Type } from './type';

const level = { arrow: 0, parameter: 1, operand: 2 } as const;

type Piece = string | { readonly conjuncts: Intersection; readonly least: number };

const longestType = 2000;

const letters = (index: number): string =>
  `'${String.fromCharCode(97 + (index % 26))}${index < 26 ? '' : Math.floor(index / 26)}`;

const separated = (operands: readonly Intersection[], separator: string): Piece[] =>
  operands.flatMap((conjuncts, index) => [index === 0 ? '' : separator, { conjuncts, least: level.operand }]);

/** What is printed of a typing. */
interface Typing {
  readonly assumptions: readonly { readonly name: string; readonly conjuncts: Intersection }[];
  readonly root: { readonly conjuncts: Intersection };
  readonly variables: readonly Type[];
  readonly precision: string;
}

/** Prints the types of one typing. A variable has the same name wherever it shows, whatever was printed before. */
export class TypePrinter {
  readonly identities = new Identities();
  private readonly names = new Map<Type, string>();

  constructor(private readonly typing: Typing) {
    const shown = [...typing.assumptions.flatMap(({ conjuncts }) => conjuncts), ...typing.root.conjuncts];
    const pending = [...shown, ...typing.variables].reverse();
    const seen = new Set<Type>();
    for (let type = pending.pop(); type; type = pending.pop()) {
      if (seen.has(type)) continue;
      seen.add(type);
      if (type.kind === 'variable') this.names.set(type, letters(this.names.size));
      for (const part of partsOf(type).flat().reverse()) pending.push(part);
    }
  }

  /** As a `parameter`, an arrow is in parentheses. */
  print(conjuncts: Intersection, length = longestType, parameter = false): string {
    const pending: Piece[] = [{ conjuncts, least: parameter ? level.parameter : level.arrow }];
    let text = '';
    while (pending.length > 0 && text.length <= length) {
      const piece = pending.pop()!;
      if (typeof piece === 'string') {
        text += piece;
        continue;
      }
      const [own, pieces] = this.layout(this.identities.distinct(piece.conjuncts).slice(0, length));
      for (const part of (own < piece.least ? ['(', ...pieces, ')'] : pieces).toReversed()) pending.push(part);
    }
    return shorten(text, length);
  }

  /** `x : 'a, y : 'b |- 'c`, marked if it is only the typing of an approximant. */
  whole(): string {
    const { assumptions, root, precision } = this.typing;
    const context = assumptions
      .slice(0, longestType / 4)
      .map(({ name, conjuncts }) => `${standalone(name)} : ${this.print(conjuncts)}`);
    const text = `${context.length > 0 ? `${context.join(', ')} |- ` : ''}${this.print(root.conjuncts)}`;
    return shorten(text, longestType) + (precision === 'principal' ? '' : ' (approximant)');
  }

  private layout(conjuncts: Intersection): readonly [number, Piece[]] {
    if (conjuncts.length === 0) return [level.operand, ['top']];
    if (conjuncts.length > 1)
      return [
        level.parameter,
        separated(
          conjuncts.map((type) => [type]),
          ' & ',
        ),
      ];
    const [type] = conjuncts;
    if (type.kind === 'variable') return [level.operand, [this.names.get(type)!]];
    if (type.kind === 'constant') return [level.operand, [type.name]];
    if (type.kind === 'tuple') return [level.parameter, separated(type.elements, ' * ')];
    const parameter = { conjuncts: type.parameter, least: level.parameter };
    return [level.arrow, [parameter, ' -> ', { conjuncts: [type.result], least: level.arrow }]];
  }
}

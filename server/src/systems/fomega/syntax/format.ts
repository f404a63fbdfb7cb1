import { builders } from 'prettier/doc';
import type { FormatOptions, Item } from '../../../core/system';
import { layOutDerivation } from '../../../language/exercises/layout';
import type { Lexeme } from '../../../language/tokens/cursor';
import { formatStably, leadingText, printed, sourceOf } from '../../../language/tokens/formatting';
import type { TokenSource } from '../../../language/tokens/token-source';
import { tokensOf } from './lexer';
import { parseItem } from './parse-item';
import { isLink, type Field, type KindExpr, type Link, type Node, type NodeOf, type Phrase, type Syntax } from './tree';
import { rootsOf } from './walk';

type Doc = builders.Doc;
type BinderNode = NodeOf<'abstraction' | 'typeAbstraction' | 'fix' | 'quantified'>;

const { align, group, ifBreak, indent, line } = builders;

function layOut({ text, syntax: { phrase } }: Item<Syntax>, options: FormatOptions): string {
  const tokens = tokensOf(text);
  if (!phrase) return leadingText(text, tokens, false);
  const above = leadingText(
    text.slice(0, phrase.start),
    tokens.filter(({ start }) => start < phrase.start),
    true,
  );
  if (phrase.tag === '#derive') return above + layOutDerivation(text, tokens, phrase, options);
  return above + printed(new Layout(sourceOf(text, tokens, phrase)).phrase(phrase), options);
}

export const format = (item: Item<Syntax>, options: FormatOptions): string | undefined =>
  formatStably(
    item,
    (current) => layOut(current, options),
    (text) => parseItem(text, 0),
  );

const isBinder = (node: Node): node is BinderNode =>
  'body' in node && (node.tag !== 'quantified' || node.quantifier !== 'exists');

/** Each method takes the lexemes of its node in their order, so the pieces must be built from left to right. */
class Layout {
  constructor(private readonly tokens: TokenSource<Lexeme>) {}

  private take(): Doc {
    return this.tokens.take();
  }

  /** The next lexeme and a space. */
  private word(): Doc {
    return [this.take(), this.tokens.gap(' ')];
  }

  /** A space and the next lexeme. */
  private spaced(): Doc {
    return [this.tokens.gap(' '), this.take()];
  }

  private line(): Doc {
    return this.tokens.gap(line);
  }

  private indented(node: Node): Doc {
    return indent([this.line(), this.node(node)]);
  }

  phrase(phrase: Exclude<Phrase, { tag: '#derive' }>): Doc {
    switch (phrase.tag) {
      case 'value':
      case 'type':
        return group([
          this.word(),
          this.word(),
          this.take(),
          this.indented('term' in phrase ? phrase.term : phrase.type),
        ]);
      case '#assert_type':
      case '#assert_beta':
      case '#assert_beta_eta': {
        const left = group([this.take(), this.indented(phrase.term)]);
        return group([left, this.spaced(), this.indented('type' in phrase ? phrase.type : phrase.other)]);
      }
      case '#unify':
        return group(
          phrase.equations.map(([left, right], index) => [
            index > 0 ? this.line() : '',
            group([this.word(), this.node(left), this.spaced(), this.indented(right)]),
          ]),
        );
      case '#steps':
      case '#assert_steps': {
        const head = [this.take()];
        const strategyEnd = phrase.strategy?.end ?? 0;
        while (this.tokens.next.start < strategyEnd) head.push(head.length === 1 ? this.spaced() : this.take());
        const terms = phrase.terms.map((term, index) => [
          this.line(),
          index > 0 ? this.word() : '',
          align(index > 0 ? '--> '.length : 0, this.node(term)),
        ]);
        return group([head, indent(terms)], { shouldBreak: this.tokens.spansLines(phrase) });
      }
      case '#subst':
      case '#assert_derived':
      case '#assert_has':
        return group([this.take(), indent(rootsOf(phrase).map((root) => [this.upTo(root.start), this.node(root)]))]);
      case '#check':
      case '#eval':
      case '#reduce':
      case '#reduce_eta':
      case '#free':
      case '#assert':
      case '#assert_untypable':
        return group([this.take(), this.indented(phrase.term)]);
    }
  }

  /** The names and signs between two nodes. A line may break before a `with`, an `and` or a `|-`. */
  private upTo(offset: number): Doc {
    const words: Doc[] = [];
    for (let { next } = this.tokens; next.start < offset; next = this.tokens.next) {
      const breaks = ['with', 'and', '|-', '⊢'].includes(next.text);
      words.push(
        next.kind === ',' || next.kind === '.' ? this.take() : breaks ? [this.line(), this.take()] : this.spaced(),
      );
    }
    return [words, this.tokens.gap(' ')];
  }

  private node(node: Node): Doc {
    if (isLink(node)) return this.chain(node);
    if (node.tag === 'quantified' && node.quantifier === 'exists') return this.existential(node);
    if (isBinder(node)) return this.binders(node);
    switch (node.tag) {
      case 'group':
      case 'typeGroup':
        return [this.take(), align(1, this.node(node.inner)), this.take()];
      case 'kindGroup':
        return this.kindGroup(node.inner);
      case 'kindArrow':
        return [this.node(node.from), this.spaced(), this.tokens.gap(' '), this.node(node.to)];
      case 'connective':
        return group(this.connectives(node));
      case 'application':
      case 'typeApplication':
      case 'operatorApplication':
        return group(this.spine(node));
      case 'ascription':
        return group([this.node(node.term), this.ascribed(node.type)]);
      case 'projection':
        return [this.node(node.subject), this.take(), this.take()];
      case 'pair':
        return this.bracketed(() => [this.node(node.first), this.take(), this.line(), this.node(node.second)]);
      case 'record':
      case 'labelled':
        return this.bracketed(() => this.fields(node.fields));
      case 'tagged':
        return group([
          this.bracketed(() => this.fields([{ label: node.label, value: node.payload }])),
          this.ascribed(node.type),
        ]);
      case 'pack': {
        const contents = (): Doc => [
          this.take(),
          this.node(node.witness),
          this.annotation(node.kind),
          this.afterComma(node.payload),
        ];
        return group([this.bracketed(contents), this.ascribed(node.type)]);
      }
      case 'case':
        return this.caseOf(node);
      case 'star':
      case 'kindUnknown':
      case 'missingKind':
      case 'typeName':
      case 'typeUnknown':
      case 'missingType':
      case 'variable':
      case 'numeral':
      case 'hole':
      case 'missing':
        return this.take();
    }
  }

  private bracketed(contents: () => Doc): Doc {
    return group([this.take(), align(1, contents()), this.take()]);
  }

  private afterComma(node: Node): Doc {
    return [this.take(), this.line(), this.node(node)];
  }

  private fields(fields: readonly Field<Node>[]): Doc {
    return fields.map(({ value }, index) => [
      index > 0 ? [this.take(), this.line()] : '',
      group([this.word(), this.take(), this.indented(value)]),
    ]);
  }

  private annotation(node: Node | undefined): Doc {
    return node ? [this.take(), indent(this.node(node))] : '';
  }

  private ascribed(type: Node | undefined): Doc {
    return type ? [this.line(), this.word(), indent(this.node(type))] : '';
  }

  /** `(*` would open a comment. */
  private kindGroup(inner: KindExpr): Doc {
    const opener = this.take();
    const padding = this.tokens.next.kind === '*' ? this.tokens.gap(' ') : '';
    const contents = this.node(inner);
    return [opener, padding, contents, this.tokens.previous!.kind === '*' ? this.tokens.gap(' ') : '', this.take()];
  }

  private connectives({ connective, left, right }: NodeOf<'connective'>): Doc {
    const start = [this.node(left), this.spaced(), this.line()];
    return [
      start,
      right.tag === 'connective' && right.connective === connective ? this.connectives(right) : this.node(right),
    ];
  }

  private spine(node: Node): Doc {
    if (!('argument' in node)) return this.node(node);
    const head = this.spine('callee' in node ? node.callee : node.operator);
    if (node.tag !== 'typeApplication') return [head, this.indented(node.argument)];
    return [head, indent([this.tokens.gap(' '), this.bracketed(() => this.node(node.argument))])];
  }

  /** `λ` and `∀` stand against their names; `forall` and `fix` cannot. */
  private binderWord(): Doc {
    return /^[a-z]/.test(this.tokens.next.text) ? this.word() : this.take();
  }

  private binders(first: BinderNode): Doc {
    const heads: Doc[] = [];
    let node: Node = first;
    for (; isBinder(node); node = node.body) {
      const continuesList = node.start === node.binding.start;
      if (heads.length > 0) heads.push(continuesList ? this.tokens.gap(' ') : group(indent(this.line())));
      heads.push(continuesList ? '' : this.binderWord(), this.take());
      heads.push(this.annotation('annotation' in node ? node.annotation : 'kind' in node ? node.kind : undefined));
      if (this.tokens.next.kind === '.') heads.push(this.take());
    }
    return group([heads, this.indented(node)]);
  }

  private existential({ kind, body }: NodeOf<'quantified'>): Doc {
    return this.bracketed(() => [this.binderWord(), this.take(), this.annotation(kind), this.afterComma(body)]);
  }

  private caseOf({ sort, subject, arms }: NodeOf<'case'>): Doc {
    const head = [this.word(), indent(this.node(subject)), this.spaced()];
    const cases = arms.map(({ body }) => {
      const bar = [this.line(), this.tokens.next.kind === '|' ? this.word() : ifBreak('  ')];
      const pattern =
        sort === 'sum' ? [this.word(), this.take()] : [this.take(), this.word(), this.word(), this.take(), this.take()];
      return [bar, group([pattern, this.spaced(), indent(this.indented(body))])];
    });
    return group([head, cases]);
  }

  private chain(first: Link): Doc {
    const links: Doc[] = [];
    let node: Node = first;
    for (; isLink(node); node = node.rest) {
      links.push(this.link(node));
      if (node.tag !== 'if') links.push(this.line());
      else if (isLink(node.rest)) links.push(node.rest.tag === 'if' ? this.tokens.gap(' ') : this.line());
      else return group([links, group(this.indented(node.rest))]);
    }
    return group([links, this.node(node)]);
  }

  private link(node: Link): Doc {
    if (node.tag === 'sequence') return [this.node(node.first), this.take()];
    if (node.tag === 'if') {
      const test = [this.word(), indent(this.node(node.condition)), this.spaced()];
      return [group([test, this.indented(node.consequent)]), this.line(), this.take()];
    }
    const keyword = this.word();
    const pattern =
      node.tag === 'unpack'
        ? [this.take(), this.take(), this.annotation(node.kind), this.word(), this.take(), this.take()]
        : this.take();
    return group([keyword, pattern, this.spaced(), this.indented(node.bound), this.line(), this.take()]);
  }
}

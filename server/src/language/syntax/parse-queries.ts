import { error, withSuggestions } from '../../core/diagnostic';
import { spanOf } from '../../core/span';
import { closestNames } from '../../core/spelling';
import { parseSequence } from './parse-expressions';
import { parsePolymorphicType, parseType } from './parse-types';
import { skipUntil, unknown } from './parse-unsupported';
import type { Parser } from './parser';
import { queriesOfRules, queryForms, queryNames, type QueryBody } from './queries';
import type { Token, TokenKind } from './tokens';
import type { Expr, Phrase, TypeExpr } from './tree';

/** What an entry of `queryForms` reads with. It notes each term and type, so that a walk needs no case for the query. */
export class QueryReader {
  readonly terms: Expr[] = [];
  readonly types: TypeExpr[] = [];

  constructor(
    /** For single tokens, names and paths. */
    readonly parser: Parser,
    private readonly keyword: Token,
  ) {}

  term(): Expr {
    this.terms.push(parseSequence(this.parser));
    return this.terms.at(-1)!;
  }

  /** A term that the operator ends, unless it is in parentheses: in `#assert_beta λx. x = i`, the `=` is the query's. */
  termBefore(operator: string): Expr {
    this.parser.endingOperator = operator;
    const term = this.term();
    this.parser.endingOperator = undefined;
    return term;
  }

  /** With `quantified`, it may start with `'a 'b.` */
  type(form?: 'quantified'): TypeExpr {
    this.types.push(form ? parsePolymorphicType(this.parser) : parseType(this.parser));
    return this.types.at(-1)!;
  }

  /** Takes a token that must be there. An operator without a kind of its own is `past('infix', '<=')`. */
  past(kind: TokenKind, text?: string): this {
    if (text === undefined || this.parser.token.text === text) this.parser.expect(kind, this.keyword);
    else this.parser.fail(`\`${text}\``);
    return this;
  }

  /** One element or more. */
  list<Element>(separator: TokenKind, element: () => Element): Element[] {
    return this.parser.separated(separator, element);
  }
}

export function parseQuery(parser: Parser): Phrase {
  const token = parser.take();
  const name = queryNames.find((known) => token.text === `#${known}`);
  if (!name) return skipDirective(parser, token);
  const reader = new QueryReader(parser, token);
  const body = { name, ...queryForms[name](reader) } as QueryBody;
  const contents = { terms: reader.terms, types: reader.types };
  return { kind: 'query', start: token.start, end: parser.end, keyword: spanOf(token), contents, ...body };
}

function skipDirective(parser: Parser, token: Token): Phrase {
  const similar = closestNames(token.text.slice(1), queryNames).map((name) => `#${name}`);
  if (token.text === '#system') {
    parser.errors.push(error('syntax', token, '`#system` must be the first item of the file.'));
  } else if (queriesOfRules.includes(token.text)) {
    parser.errors.push(
      error('unsupported', token, `\`${token.text}\` needs \`#system rewrite\` or \`#system equations\`.`),
    );
  } else if (similar.length > 0) {
    parser.errors.push(withSuggestions(error('syntax', token, `There is no query called \`${token.text}\`.`), similar));
  } else {
    parser.unsupported(token.start, `OCaml's directives, such as \`${token.text}\`,`);
  }
  skipUntil(parser);
  return unknown(parser, token.start, { opensUnknown: token.text === '#use' });
}

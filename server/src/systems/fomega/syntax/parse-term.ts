import { error } from '../../../core/diagnostic';
import type { Cursor } from './cursor';
import { optionalKind, parseBinder, parseFields, parseLabel, parseType } from './parse-type';
import type { Arm, Binding, Term, TypeExpr } from './tree';

/** A link of a chain that waits for the rest. */
interface OpenLink {
  /** As in OCaml, an `else` branch stops before a `;`. */
  readonly endsAtSemicolon?: boolean;
  close(rest: Term): Term;
}

/** Each of n half-typed definitions in a row would otherwise be read to the end of the row. */
const mostUnfinishedLets = 12;

const longestNumeral = 100;

export function parseTerm(cursor: Cursor): Term {
  return cursor.nested(() => {
    const links: OpenLink[] = [];
    for (;;) {
      const link = openLink(cursor);
      if (link) {
        links.push(link);
        continue;
      }
      let term = ascribed(cursor);
      while (links.at(-1)?.endsAtSemicolon) term = links.pop()!.close(term);
      if (!cursor.accept(';')) return links.reduceRight((rest, { close }) => close(rest), term);
      links.push({ close: (rest) => ({ tag: 'sequence', first: term, rest, ...cursor.span(term.start) }) });
    }
  });
}

function openLink(cursor: Cursor): OpenLink | undefined {
  const { start } = cursor.token;
  if (cursor.accept('if')) return openIf(cursor, start);
  if (cursor.accept('tlet')) return openTlet(cursor, start);
  if (!cursor.is('let')) return undefined;
  const inMargin = cursor.inMargin(cursor.token);
  if (inMargin && cursor.unfinishedLets.push(cursor.index) > mostUnfinishedLets) cursor.complain('`in`');
  cursor.accept('let');
  const link = cursor.accept('{') ? openUnpack(cursor, start) : openLet(cursor, start);
  if (inMargin) cursor.unfinishedLets.pop();
  return link;
}

function openIf(cursor: Cursor, start: number): OpenLink {
  const condition = parseTerm(cursor);
  cursor.expect('then');
  const consequent = parseTerm(cursor);
  cursor.expect('else');
  return {
    endsAtSemicolon: true,
    close: (rest) => ({ tag: 'if', condition, consequent, rest, ...cursor.span(start) }),
  };
}

function boundPart<Bound>(cursor: Cursor, parse: (cursor: Cursor) => Bound): Bound {
  cursor.expect('=');
  const bound = parse(cursor);
  cursor.expect('in');
  return bound;
}

/** A link whose names are in scope until it is closed. */
function bindingLink(cursor: Cursor, bindings: readonly Binding[], build: (rest: Term) => Term): OpenLink {
  for (const binding of bindings) cursor.bind(binding);
  return {
    close(rest) {
      for (const binding of bindings) cursor.unbind(binding);
      return build(rest);
    },
  };
}

function openLet(cursor: Cursor, start: number): OpenLink {
  const binding = cursor.valueBinding('definition');
  const bound = boundPart(cursor, parseTerm);
  return bindingLink(cursor, [binding], (rest) => ({ tag: 'let', binding, bound, rest, ...cursor.span(start) }));
}

function openTlet(cursor: Cursor, start: number): OpenLink {
  const binding = cursor.typeBinding('definition');
  const bound = boundPart(cursor, parseType);
  return bindingLink(cursor, [binding], (rest) => ({ tag: 'tlet', binding, bound, rest, ...cursor.span(start) }));
}

function openUnpack(cursor: Cursor, start: number): OpenLink {
  const typeBinding = cursor.typeBinding('pattern');
  const kind = optionalKind(cursor);
  cursor.expect(',');
  const binding = cursor.valueBinding('pattern');
  cursor.expect('}');
  const parts = { typeBinding, kind, binding, bound: boundPart(cursor, parseTerm) };
  return bindingLink(cursor, [typeBinding, binding], (rest) => ({
    tag: 'unpack',
    ...parts,
    rest,
    ...cursor.span(start),
  }));
}

function ascribed(cursor: Cursor): Term {
  let term = application(cursor);
  while (cursor.accept('as')) term = { tag: 'ascription', term, type: parseType(cursor), ...cursor.span(term.start) };
  return term;
}

const atomStarts = new Set(['name', 'numeral', '_', '(', '{', '<', '\\', 'fix']);

function application(cursor: Cursor): Term {
  let callee = projections(cursor, atom(cursor));
  for (;;) {
    const opener = cursor.token;
    if (cursor.accept('[')) {
      const argument = parseType(cursor);
      cursor.close(']', opener);
      callee = projections(cursor, { tag: 'typeApplication', callee, argument, ...cursor.span(callee.start) });
    } else if (atomStarts.has(cursor.token.kind)) {
      const argument = projections(cursor, atom(cursor));
      callee = { tag: 'application', callee, argument, ...cursor.span(callee.start) };
    } else {
      return callee;
    }
  }
}

function projections(cursor: Cursor, subject: Term): Term {
  while (cursor.accept('.')) {
    const isPosition = cursor.token.text === '1' || cursor.token.text === '2';
    const label = cursor.name('a label, `1` or `2`', 'name', isPosition ? 'numeral' : 'Name');
    subject = { tag: 'projection', subject, label, ...cursor.span(subject.start) };
  }
  return subject;
}

function atom(cursor: Cursor): Term {
  const { start, text } = cursor.token;
  if (cursor.is('name')) return { tag: 'variable', ...cursor.reference() };
  if (cursor.is('numeral') && text.length > longestNumeral) {
    cursor.fail(
      error('too-large', cursor.token, `This number has more than ${longestNumeral} digits, which is Weft's limit.`),
    );
  }
  if (cursor.accept('numeral')) return { tag: 'numeral', value: BigInt(text), ...cursor.span(start) };
  if (cursor.accept('_')) return { tag: 'hole', ...cursor.span(start) };
  if (cursor.accept('\\')) return abstraction(cursor, start, false);
  if (cursor.accept('fix')) return fix(cursor, start);
  if (cursor.accept('case')) return caseOf(cursor, start);
  if (cursor.is('(')) return groupOrPair(cursor);
  if (cursor.is('<')) return tagged(cursor);
  if (!cursor.is('{')) return { tag: 'missing', ...cursor.complain('a term') };
  if (cursor.peek().kind === '*') return pack(cursor);
  return { tag: 'record', fields: parseFields(cursor, '=', parseTerm), ...cursor.span(start) };
}

const typeAfter = (cursor: Cursor, sign: string): TypeExpr | undefined =>
  cursor.accept(sign) ? parseType(cursor) : undefined;

/** The case of the name tells `λx. t` from `λX. t`. */
function abstraction(cursor: Cursor, start: number, listed: boolean): Term {
  const rest = { more: () => abstraction(cursor, cursor.token.start, true), body: parseTerm };
  if (cursor.is('Name')) {
    const parse = { ...rest, annotation: optionalKind };
    const { binding, annotation, body } = parseBinder(cursor, cursor.typeBinding('parameter'), listed, parse);
    return { tag: 'typeAbstraction', binding, kind: annotation, body, ...cursor.span(start) };
  }
  const parse = { ...rest, annotation: () => typeAfter(cursor, ':') };
  const parts = parseBinder(cursor, cursor.valueBinding('parameter'), listed, parse);
  return { tag: 'abstraction', ...parts, ...cursor.span(start) };
}

function fix(cursor: Cursor, start: number): Term {
  const binding = cursor.valueBinding('pattern');
  const annotation = typeAfter(cursor, ':');
  cursor.expect('.');
  const body = cursor.scoped(binding, () => parseTerm(cursor));
  return { tag: 'fix', binding, annotation, body, ...cursor.span(start) };
}

function groupOrPair(cursor: Cursor): Term {
  const opener = cursor.take();
  const first = parseTerm(cursor);
  const second = cursor.accept(',') ? parseTerm(cursor) : undefined;
  cursor.close(')', opener);
  const span = cursor.span(opener.start);
  return second ? { tag: 'pair', first, second, ...span } : { tag: 'group', inner: first, ...span };
}

function tagged(cursor: Cursor): Term {
  const opener = cursor.take();
  const label = parseLabel(cursor);
  cursor.expect('=');
  const payload = parseTerm(cursor);
  cursor.close('>', opener);
  return { tag: 'tagged', label, payload, type: typeAfter(cursor, 'as'), ...cursor.span(opener.start) };
}

function pack(cursor: Cursor): Term {
  const opener = cursor.take();
  cursor.expect('*');
  const witness = parseType(cursor);
  const kind = optionalKind(cursor);
  cursor.expect(',');
  const payload = parseTerm(cursor);
  cursor.close('}', opener);
  return { tag: 'pack', witness, kind, payload, type: typeAfter(cursor, 'as'), ...cursor.span(opener.start) };
}

function caseOf(cursor: Cursor, start: number): Term {
  const subject = parseTerm(cursor);
  cursor.expect('of');
  cursor.accept('|');
  if (cursor.is('<')) {
    const arms = [variantArm(cursor)];
    while (cursor.is('|') && cursor.peek().kind === '<' && cursor.accept('|')) arms.push(variantArm(cursor));
    return { tag: 'case', sort: 'variant', subject, arms, ...cursor.span(start) };
  }
  const [first, second] = cursor.token.text === 'inr' ? ['inr', 'inl'] : ['inl', 'inr'];
  const arms = [sumArm(cursor, first, '`inl`, `inr` or `<`')];
  if (!cursor.accept('|')) cursor.complain(`\`| ${second} x => …\``);
  arms.push(sumArm(cursor, second, `\`${second}\``));
  return { tag: 'case', sort: 'sum', subject, arms, ...cursor.span(start) };
}

function sumArm(cursor: Cursor, side: string, wanted: string): Arm {
  if (cursor.token.text !== side) cursor.complain(wanted);
  const label = { ...cursor.name(wanted, 'name'), name: side };
  const binding = cursor.valueBinding('pattern');
  cursor.expect('=>');
  return { label, binding, body: cursor.scoped(binding, () => parseTerm(cursor)) };
}

function variantArm(cursor: Cursor): Arm {
  cursor.expect('<');
  const label = parseLabel(cursor);
  cursor.expect('=');
  const binding = cursor.valueBinding('pattern');
  cursor.expect('>');
  cursor.expect('=>');
  return { label, binding, body: cursor.scoped(binding, () => parseTerm(cursor)) };
}

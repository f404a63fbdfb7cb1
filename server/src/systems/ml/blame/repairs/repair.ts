/** What a repair is, and the tools for writing one. Edits insert where they can, so that the user's layout stays. */
import { touches, type Span, type TextEdit } from '../../../../core/span';
import { isFromLibrary } from '../../../../core/symbol';
import { quote } from '../../../../core/text';
import { groupsRight, isOperatorName, precedence, precedenceOf } from '../../../../language/syntax/tokens';
import type { Expr } from '../../../../language/syntax/tree';
import type { Type } from '../../../../language/types/type';
import type { Analysis } from '../../analysis/analysis';
import { declaredType } from '../../analysis/declared-type';
import type { Local } from '../../names/locals';
import type { ValueMember } from '../../signatures/signature';
import { insert, replace } from '../edits';
import type { Probe } from '../probes';
import type { Site, Sites } from '../sites';

export const repairKinds = [
  'arithmetic',
  'operator',
  'append',
  'literal',
  'neutral',
  'enlist',
  'delist',
  'convert',
  'reference',
  'unit',
  'curry',
  'uncurry',
  'swap',
  'nest',
  'unnest',
  'absorb',
  'fence',
  'separator',
  'join',
  'else',
  'rec',
  'carry',
  'pattern',
  'name',
  'add-argument',
  'drop-argument',
  'keep-part',
  'call',
  'add-parameter',
  'drop-parameter',
  'permute',
  'else-name',
  'construct',
  'delay',
  'sibling',
  'assign',
  'annotation',
  'unconstruct',
  'lambda',
  'extend',
  'splice',
  'rebracket',
  'other-operator',
  'swap-callee',
  'add-neutral',
  'square',
  'several',
  'select',
] as const;

export interface Repair {
  readonly kind: (typeof repairKinds)[number];
  readonly title: string;
  readonly edits: readonly TextEdit[];
  /** For a known mistake: one sentence that names it. */
  readonly why?: string;
  /** What is written gives the mistake away, so that the repair need not compete with others to be named. */
  readonly isSure?: boolean;
  /** Nothing speaks for it but that it may type-check. */
  readonly isGuess?: boolean;
  /** How many names' worth it throws away that its edits do not show, such as the order of a list's elements. */
  readonly hiddenLoss?: number;
  /** Its edits are in several places already. */
  readonly isWidespread?: boolean;
  /** For a mistake that is made throughout: the edits that mend it at a place where the repair brings it to light. */
  readonly spread?: (place: Span) => readonly TextEdit[];
}

/** Proposes the repairs that may help at a place. Each is tried before anyone hears of it. */
export type Proposer = (place: Place) => Iterable<Repair>;

/** How tightly an expression holds together, on the scale of `precedence`. */
export const application = precedence.power + 1;
export const atom = application + 1;

export function tightnessOf(node: Expr): number {
  switch (node.kind) {
    case 'constant':
      return /^[-+]/.test(node.value) && (node.type === 'int' || node.type === 'float') ? precedence.additive : atom;
    case 'construct':
      return node.argument ? application : atom;
    case 'apply':
    case 'assert':
    case 'lazy':
      return application;
    case 'open':
      return node.notation === 'dot' ? atom : precedence.none;
    case 'prefix':
      return node.operator.path.name.startsWith('!') ? atom : precedence.additive;
    case 'infix':
      return precedenceOf(node.operator.path.name);
    case 'cons':
      return precedence.cons;
    case 'tuple':
      return precedence.comma;
    case 'field':
    case 'index':
      return node.value ? precedence.assignment : atom;
    case 'index-operator':
      return node.value ? precedence.assignment : atom;
    case 'variable':
    case 'hole':
    case 'group':
    case 'list':
    case 'array':
    case 'record':
    case 'annotated':
    case 'coerced':
    case 'labelled':
      return atom;
    case 'broken':
    case 'fun':
    case 'function':
    case 'let':
    case 'let-operator':
    case 'let-phrase':
    case 'rec':
    case 'match':
    case 'try':
    case 'if':
    case 'sequence':
    case 'while':
    case 'for':
      return precedence.none;
  }
}

const takesAnyExpression = new Set<Expr['kind']>([
  'annotated',
  'coerced',
  'index',
  'for',
  'let-operator',
  'let-phrase',
]);

/** The tightness that an expression needs to stand at the site without parentheses. */
function tightnessAt({ role, parent }: Site): number {
  if (role === 'argument' || role === 'content' || role === 'operand' || role === 'container') return atom;
  if (role === 'other' && parent && !takesAnyExpression.has(parent.node.kind)) return atom;
  if (role === 'callee') return application;
  if (role === 'component' || role === 'element') return precedence.or;
  if (role !== 'left' && role !== 'right' && role !== 'head' && role !== 'tail') return precedence.assignment;
  const own = tightnessOf(parent!.node);
  return groupsRight(own) === (role === 'right' || role === 'tail') ? own : own + 1;
}

export const isBracketed = ({ node, outer }: Site): boolean => outer.start < node.start;

export const between = (first: Site, second: Site): Span => ({ start: first.outer.end, end: second.outer.start });

/** Puts text around the site. It needs the site to be as tight as `inner`, and the result is as tight as `result`. */
export function surround(site: Site, before: string, after: string, inner: number, result: number): TextEdit[] {
  const isLoose = tightnessOf(site.node) < inner;
  const span = isLoose ? site.outer : site.node;
  if (isLoose && !isBracketed(site)) [before, after] = [`${before}(`, `)${after}`];
  if (result < tightnessAt(site) && (isLoose || !isBracketed(site))) [before, after] = [`(${before}`, `${after})`];
  return [insert(span.start, before), insert(span.end, after)];
}

/** Puts other code in the site's place. */
export const rewrite = (site: Site, text: string, tightness: number): TextEdit =>
  replace(site.outer, tightness < tightnessAt(site) ? `(${text})` : text);

/** A title that shows the new code, if that is short. */
export const changeTo = (text: string, otherwise: string): string =>
  text.length <= 50 ? `Change to ${quote(text, 50)}` : otherwise;

const mostLocals = 10;

/** A site that takes part in an error, with what is known about it. */
export class Place {
  readonly node: Expr;
  /** The expression's own type and the one that its surroundings want, if they do not fit. */
  readonly found: Type | undefined;
  readonly wanted: Type | undefined;

  constructor(
    readonly site: Site,
    private readonly probes: ReadonlyMap<Site, Probe>,
    readonly analysis: Analysis,
    readonly sites: Sites,
  ) {
    const detach = probes.get(site)?.detach;
    const isMisfit = detach && detach.removed.length > 0;
    this.node = site.node;
    this.found = isMisfit ? detach.found : undefined;
    this.wanted = isMisfit ? detach.wanted : undefined;
  }

  at(site: Site): Place {
    return new Place(site, this.probes, this.analysis, this.sites);
  }

  /** The sites that take part in an error, nearest the failures first. */
  involved(): Site[] {
    return [...this.probes].flatMap(([site, { detach }]) => (detach ? site : []));
  }

  /** Whether an error goes away if the surroundings ignore the site's type. */
  isMisfit(site = this.site): boolean {
    return (this.probes.get(site)?.detach?.removed.length ?? 0) > 0;
  }

  typeOf(site: Site): Type | undefined {
    return this.probes.get(site)?.detach?.found ?? this.analysis.recording.types.get(site.node);
  }

  /** What the site would have to be if it were written anew. */
  holeAt(site: Site): Type | undefined {
    return this.probes.get(site)?.hole.wanted;
  }

  text({ start, end }: Span): string {
    return this.analysis.item.text.slice(start, end);
  }

  /** The site's code, fit to stand where this tightness is needed. */
  code(site: Site, tightness: number): string {
    return tightnessOf(site.node) < tightness ? `(${this.text(site.node)})` : this.text(site.node);
  }

  quote(span: Span, length = 30): string {
    return quote(this.text(span), length);
  }

  /** The edits that make two sites change places. */
  swap(a: Site, b: Site): TextEdit[] {
    return [replace(a.outer, this.code(b, tightnessAt(a))), replace(b.outer, this.code(a, tightnessAt(b)))];
  }

  isDefined({ node }: Site): boolean {
    return declaredType(this.analysis, node) !== undefined;
  }

  libraryValue({ node }: Site): ValueMember | undefined {
    const meaning = node.kind === 'variable' ? this.analysis.recording.meanings.get(node.path) : undefined;
    return meaning?.kind === 'value' && isFromLibrary(meaning.value.symbol) ? meaning.value : undefined;
  }

  /** The name of the library's value that the site is, as in `List.map`. */
  libraryName(site: Site): string | undefined {
    const symbol = this.libraryValue(site)?.symbol;
    return symbol && [...symbol.path, symbol.name].join('.').replace(/^Stdlib\./, '');
  }

  /** The nearest local names that are in scope here. */
  locals(): Local[] {
    const visible = new Map<string, Local>();
    for (const { local, visible: span } of this.analysis.recording.locals.values()) {
      if (!span || !touches(span, this.node.start) || isOperatorName(local.name.name)) continue;
      visible.delete(local.name.name);
      visible.set(local.name.name, local);
    }
    return [...visible.values()].slice(-mostLocals).reverse();
  }
}

/** Takes away the parentheses around a site. */
export const unbracket = ({ node, outer }: Site): TextEdit[] =>
  outer.start === node.start
    ? []
    : [replace({ start: outer.start, end: node.start }, ''), replace({ start: node.end, end: outer.end }, '')];

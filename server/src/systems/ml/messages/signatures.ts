/** Why a module does not match a signature: one error for each member at fault, on that member if it is written here. */
import { error, replacement, type Diagnostic, type Fix, type Place, type Related } from '../../../core/diagnostic';
import { keyOf, nameInKey } from '../../../core/facts';
import { noFile } from '../../../core/scope';
import { encloses, sameSpan, spanOf } from '../../../core/span';
import { closestNames } from '../../../core/spelling';
import { isFromLibrary, sameSymbol, type NameSymbol } from '../../../core/symbol';
import { ordinal, plural, quote } from '../../../core/text';
import { standalone } from '../../../language/syntax/tokens';
import { isAbstract, type Declaration } from '../../../language/types/declaration';
import { Hiders } from '../../../language/types/hiders';
import { printPath, type ResolvedPath } from '../../../language/types/path';
import {
  printConstructor,
  printDeclaration,
  printField,
  printType,
  qualifiedName,
  TypeNames,
  type PrintOptions,
  type Viewpoint,
} from '../../../language/types/print';
import { takesIn } from '../../../language/types/variance';
import type { Analysis } from '../analysis/analysis';
import type { Demand, Fault, Sort } from '../infer/state/faults';
import type { Problem } from '../infer/state/problems';
import type { MlScope } from '../names/exports';
import type { Difference, Part } from '../signatures/compare-types';
import { layOutType, Outliner, printMember } from '../signatures/print';
import {
  definitionOf,
  isItemKey,
  isOwnModule,
  keysOf,
  memberAt,
  symbolOf,
  type ConstructorMember,
  type Member,
  type TypeMember,
} from '../signatures/signature';

type Mismatch = Extract<Problem, { kind: 'signature' }>;

const mostFaults = 50;
const mostListed = 6;

/** Where a symbol is declared. The library's have no place. */
export function placeOfSymbol(symbol: NameSymbol, { inference: { checker } }: Analysis): Place | undefined {
  const { scope, symbols } = checker;
  for (const [site, own] of symbols) if (sameSymbol(own, symbol)) return spanOf(site);
  const definition = isFromLibrary(symbol) ? undefined : scope.definitionOf(symbol);
  const binder = definition?.checked
    .facts(definition.scope, noFile)
    .binders.find((one) => one.symbol && sameSymbol(one.symbol, symbol));
  return binder && { ...spanOf(binder), item: definition!.item };
}

const code = (text: string): string => quote(text, 120);

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

export function listed(names: readonly string[]): string {
  const shown =
    names.length > mostListed ? [...names.slice(0, mostListed - 1), `${names.length - mostListed + 1} more`] : names;
  return shown.length === 1 ? shown[0] : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

const nameOf = ({ modules }: Fault, member: Member): string => {
  const { name } = symbolOf(member);
  const path = member.kind === 'module' && modules.at(-1) === name ? modules.slice(0, -1) : modules;
  return code([...path, member.kind === 'value' ? standalone(name) : name].join('.'));
};

const sorts: Record<Sort, string> = {
  structure: 'a structure',
  functor: 'a functor',
  'generative functor': 'a generative functor',
  abstract: 'a module of an abstract module type',
};

/** What is wrong with the declaration `actual`, as the rest of a sentence that starts with its name. */
export function sayDifference(
  difference: Difference,
  actual: Declaration,
  wanted: Declaration,
  asker: string,
  options: PrintOptions,
): string {
  const noun = wanted.fields ? 'field' : 'constructor';
  const show = (part: Part): string =>
    code(
      'args' in part
        ? printConstructor(part, { ...options, names: new TypeNames(part.owner.parameters) })
        : printField(part, { ...options, names: new TypeNames(part.owner.parameters) }),
    );
  switch (difference.kind) {
    case 'arity':
      return `has ${plural(actual.parameters.length, 'parameter')}, but in ${asker} it has ${wanted.parameters.length}.`;
    case 'definition':
      return `has another definition in ${asker}.`;
    case 'private':
      return `is private, but in ${asker} it is not.`;
    case 'sort':
      return `must be written out as a ${wanted.fields ? 'record' : 'variant'}, as it is in ${asker}.`;
    case 'unboxed':
      return actual.isUnboxed
        ? `is \`[@@unboxed]\`, but in ${asker} it is not.`
        : `must be \`[@@unboxed]\`, as it is in ${asker}.`;
    case 'variance': {
      const promise = takesIn(wanted.variances[difference.index]) ? 'contravariant' : 'covariant';
      return `is not ${promise} in its ${ordinal(difference.index + 1)} parameter, as ${asker} says that it is.`;
    }
    case 'injectivity':
      return `may stay the same type when its ${ordinal(difference.index + 1)} parameter changes, but the \`!\` in ${asker} says that it does not.`;
    case 'lacks':
      return `lacks the ${noun} ${code(difference.part.name)}, which it has in ${asker}.`;
    case 'extra':
      return `has a ${noun} ${code(difference.part.name)}, which it lacks in ${asker}.`;
    case 'order':
      return `has its ${noun}s in another order than in ${asker}, where ${code(difference.wanted.name)} comes before ${code(difference.part.name)}.`;
    case 'contents':
    case 'mutable':
      return `has ${show(difference.part)}, but in ${asker} it has ${show(difference.wanted)}.`;
  }
}

export function contrastDeclarations(actual: Declaration, wanted: Declaration, options: PrintOptions): string {
  const line = (declaration: Declaration): string => quote(`type ${printDeclaration(declaration, 12, options)}`, 200);
  return `Expected: ${line(wanted)}\nFound:    ${line(actual)}`;
}

class Describer {
  private readonly options: PrintOptions;
  private readonly site: Place;

  constructor(
    private readonly problem: Mismatch,
    private readonly analysis: Analysis,
  ) {
    const { checker } = analysis.inference;
    this.options = { viewpoint: checker.environment.surroundings };
    this.site = problem.structure === 'items' ? (headerOf(checker.scope) ?? problem.node) : problem.node;
  }

  all(): Diagnostic[] {
    const { faults } = this.problem;
    const missing = faults.filter((fault) => fault.kind === 'missing');
    const others = faults.filter((fault) => fault.kind !== 'missing').slice(0, mostFaults);
    const diagnostics = [
      ...(missing.length > 0 ? [this.missing(missing)] : []),
      ...others.map((fault) => this.one(fault)),
    ];
    // Faults that have no place of their own share one error.
    const [first, ...more] = diagnostics.filter((one) => sameSpan(one, this.site) && one.item === this.site.item);
    const merged = first && {
      ...first,
      details: [...first.details, ...more.map(({ title }) => title)],
      related: [first, ...more].flatMap(({ related }) => related ?? []),
    };
    return diagnostics.flatMap((one) => (one === first ? merged : more.includes(one) ? [] : one));
  }

  private link(member: Member | undefined, message: string): Related[] {
    const place = member && placeOfSymbol(symbolOf(member), this.analysis);
    return place ? [{ ...place, message }] : [];
  }

  private missing(faults: readonly (Fault & { kind: 'missing' })[]): Diagnostic {
    const { subject, asker } = this.problem;
    const names = faults.map((fault) => nameOf(fault, fault.wanted));
    const shown = faults.slice(0, mostListed);
    const items = shown.map(({ wanted, self }) =>
      quote(printMember(wanted, viewpointIn(self, this.options), {}, 4, Infinity), 160),
    );
    const slips = shown.flatMap((fault) => this.misspelling(fault));
    const message = [
      `${subject} lacks ${listed(names)}, which ${asker} asks for.`,
      ...items,
      ...slips.map(({ sentence }) => sentence),
    ].join('\n');
    const addition = this.addition(faults.filter(({ modules }) => modules.length === 0));
    return {
      ...error('signature', this.site, message),
      item: this.site.item,
      related: [
        ...shown.flatMap(({ wanted }, index) => this.link(wanted, `${names[index]} is asked for here.`)),
        ...slips.flatMap(({ related }) => related),
      ],
      fixes: addition && [addition],
    };
  }

  /** A member that the signature does not mention, and whose name is nearly the missing one. */
  private misspelling({ wanted, within }: Fault & { kind: 'missing' }): { sentence: string; related: Related[] }[] {
    const { namespace, name } = symbolOf(wanted);
    const asked = definitionOf(this.problem.wanted);
    const extra = [...keysOf(within)].filter((key) => asked.kind !== 'signature' || !asked.has(key));
    return closestNames(
      name,
      extra.flatMap((key) => nameInKey(namespace, key) ?? []),
    )
      .slice(0, 1)
      .map((other) => ({
        sentence: `It has ${code(other)}. Should that be ${code(name)}?`,
        related: this.link(memberAt(within, keyOf(namespace, other)), `${code(other)} is defined here.`),
      }));
  }

  private addition(faults: readonly (Fault & { kind: 'missing' })[]): Fix | undefined {
    const { structure, node } = this.problem;
    if (!structure || faults.length === 0) return undefined;
    const { item, inference } = this.analysis;
    const isFile = inference.checker.scope.atEnd === 'file';
    const before = item.text.slice(0, structure === 'items' ? node.start : structure.end - 'end'.length);
    const margin = /\n([ \t]*)$/.exec(before)?.[1];
    const separator = isFile ? '\n' : margin === undefined ? ' ' : `\n${margin}  `;
    const stubs = faults.map(({ wanted, self }) => separator + stubOf(wanted, viewpointIn(self, this.options)));
    const at = before.trimEnd().length;
    const title = faults.length === 1 ? `Add ${nameOf(faults[0], faults[0].wanted)}` : 'Add the missing members';
    return replacement(title, { start: at, end: at }, stubs.join('') + (isFile ? '\n' : ''));
  }

  private one(fault: Fault): Diagnostic {
    const { actual, wanted } = fault;
    const place =
      actual && this.isWrittenHere(symbolOf(actual)) ? placeOfSymbol(symbolOf(actual), this.analysis) : undefined;
    const site = place ?? this.site;
    return {
      ...error('signature', site, this.sentence(fault)),
      item: site.item,
      related: [
        ...this.link(wanted, `This is what ${this.problem.asker} asks for.`),
        ...(place ? [] : this.link(actual, 'This is what it has.')),
      ],
    };
  }

  private isWrittenHere(symbol: NameSymbol): boolean {
    const { structure } = this.problem;
    const { scope, environment } = this.analysis.inference.checker;
    if (!structure || symbol.file !== scope.identity.file) return false;
    if (structure === 'items')
      return environment.surroundings.modules.every((name, index) => symbol.path[index] === name);
    const place = symbol.item === scope.identity.item ? placeOfSymbol(symbol, this.analysis) : undefined;
    return place !== undefined && encloses(structure, place);
  }

  private sentence(fault: Fault, { subject, asker }: Pick<Demand, 'subject' | 'asker'> = this.problem): string {
    const { options } = this;
    const { wanted, actual } = fault;
    const name = wanted ? nameOf(fault, wanted) : subject;
    switch (fault.kind) {
      case 'missing':
        return `${subject} lacks ${name}.`;
      case 'other-type':
      case 'too-specific':
      case 'not-generalised': {
        const [found, expected] = [fault.actualType, fault.wantedType].map((type) => code(printType(type, options)));
        if (fault.kind === 'other-type') return `${name} has type ${found}, but ${asker} asks for ${expected}.`;
        if (fault.kind === 'too-specific')
          return `${name} is too specific: it has type ${found}, but ${asker} asks for ${expected}.`;
        return `${name} is not polymorphic, but ${asker} asks for ${expected}.\nIts type is ${found}, with a variable that could not be generalised.`;
      }
      case 'declaration': {
        const [own, asked] = [actual, wanted].map((member) => (member as TypeMember).declaration);
        return `The type ${name} ${sayDifference(fault.difference, own, asked, asker, options)}\n${contrastDeclarations(own, asked, options)}`;
      }
      case 'exception': {
        const [own, asked] = [actual, wanted].map((member) =>
          code(printConstructor((member as ConstructorMember).variant, options)),
        );
        return `The exception is declared as ${own}, but ${asker} asks for ${asked}.`;
      }
      case 'sort':
        return fault.actualSort === fault.wantedSort
          ? `${name} has another module type than ${asker} asks for.`
          : `${name} is ${sorts[fault.actualSort]}, but ${asker} asks for ${sorts[fault.wantedSort]}.`;
      case 'parameter':
        return `${name} needs more of its argument than ${asker} promises.\n${capitalised(this.sentence(fault.cause, { subject: 'the promised argument', asker: 'the functor' }))}`;
      case 'alias':
        return `${name} must be another name for the very module that ${asker} names.`;
      case 'module-type':
        return `The module type ${name} has another definition in ${asker}.`;
    }
  }
}

const viewpointIn = (self: ResolvedPath, { viewpoint }: PrintOptions): Viewpoint => ({
  hiders: Hiders.none,
  nest: { path: self, outer: viewpoint?.nest },
});

/** The name of the module that an `end` closes; for a file, the start of its first item. */
function headerOf(scope: MlScope): Place | undefined {
  const { item } = scope.opening() ?? (scope.atEnd === 'file' ? scope.above().at(0) : undefined) ?? {};
  if (!item) return undefined;
  const { phrase } = item.syntax;
  const firstWord = /^\S*/.exec(item.text.slice(phrase.start))![0];
  return {
    item,
    ...(phrase.kind === 'module-start' && scope.atEnd !== 'file'
      ? spanOf(phrase.name)
      : { start: phrase.start, end: phrase.start + firstWord.length }),
  };
}

/** The least that a structure can have for a member of a signature. */
export function stubOf(member: Member, viewpoint: Viewpoint): string {
  if (member.kind === 'value')
    return `let ${standalone(member.symbol.name)} : ${printType(member.type, { viewpoint })} = _`;
  if (member.kind !== 'module' || !isOwnModule(member, viewpoint.nest.path))
    return printMember(member, viewpoint, {}, Infinity, Infinity);
  let head = `module ${member.symbol.name}`;
  let { type } = member.module;
  for (; type.kind === 'functor'; type = definitionOf(type.result)) {
    const { parameter } = type;
    head += parameter
      ? ` (${printPath(parameter.path) || '_'} : ${layOutType(new Outliner().module(parameter, viewpoint), {}, Infinity)})`
      : ' ()';
  }
  const inside = type.kind === 'signature' ? type : undefined;
  const stubs = [...(inside?.keys() ?? [])]
    .filter(isItemKey)
    .map((key) => stubOf(inside!.get(key)!, viewpointIn(inside!.self, { viewpoint })));
  return [head, '= struct', ...stubs, 'end'].join(' ');
}

export const describeMismatch = (problem: Mismatch, analysis: Analysis): Diagnostic[] =>
  new Describer(problem, analysis).all();

export function describeRepetition(
  { node, declaration, original, difference }: Extract<Problem, { kind: 'repetition' }>,
  analysis: Analysis,
): Diagnostic {
  const options = { viewpoint: analysis.inference.checker.environment.surroundings };
  const name = code(qualifiedName(original, options.viewpoint.nest));
  const sentence =
    isAbstract(original) || difference.kind === 'sort'
      ? `${name} is not declared as a ${declaration.fields ? 'record' : 'variant'}, so there is nothing to repeat.`
      : `${name} ${sayDifference(difference, original, declaration, 'this repetition', options)}`;
  return error('signature', node, sentence);
}

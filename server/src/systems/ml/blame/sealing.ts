/** Errors that a signature causes by hiding something: a type's definition, a member, or the sameness of two types. */
import { replacement, type Diagnostic, type Fix, type Related } from '../../../core/diagnostic';
import { unitKey } from '../../../core/scope';
import { isFromLibrary, sameSymbol, type NameSymbol } from '../../../core/symbol';
import type { Item } from '../../../core/system';
import { quote } from '../../../core/text';
import type { ModuleTypeExpr } from '../../../language/syntax/tree';
import type { Declaration } from '../../../language/types/declaration';
import { Hiders } from '../../../language/types/hiders';
import { hasRole, pathHas, printPath, type Dot, type ResolvedPath } from '../../../language/types/path';
import { exn } from '../../../language/types/predefined';
import { printDeclaration, qualifiedName } from '../../../language/types/print';
import { expand, replaceNamed, substitute } from '../../../language/types/scheme';
import { fileLevel, genericLevel, groundLevel, variable, type Type } from '../../../language/types/type';
import { Unifier } from '../../../language/types/unify';
import { copy } from '../../../language/types/walk';
import type { Analysis } from '../analysis/analysis';
import type { Recording } from '../analysis/recording';
import { nameOfSignature } from '../infer/rules/modules';
import type { Problem } from '../infer/state/problems';
import { checkedItemOf, type MlDefinition } from '../item/checked-item';
import { placeOfSymbol } from '../messages/signatures';
import type { Unbound } from '../names/environment';
import { closingKey, type MlScope } from '../names/exports';
import { representationOf } from '../signatures/compare-types';
import { keysOf, memberAt, submodule, symbolOf, type Module, type ModuleMember } from '../signatures/signature';
import { inItem } from './above';
import { keyOf } from '../../../core/facts';

/** A signature, and the module whose members it has hidden. */
interface Seal {
  /** As it stands in a sentence. */
  readonly signature: string;
  readonly actual: Module;
  /** Where the signature is written, unless it is an interface file. */
  readonly written?: { readonly annotation: ModuleTypeExpr; readonly item: Item };
}

function sealsOf(definition: MlDefinition | undefined): Recording['seals'] {
  const checked = definition && checkedItemOf(definition);
  return checked && !checked.isTooLarge ? checked.analyse(definition.scope).recording.seals : [];
}

function sealOfFile(scope: MlScope, { file }: NameSymbol): Seal | undefined {
  const unit = file.isInterface ? scope.implementationOf(file)?.checked.exports.get(unitKey) : undefined;
  return unit?.kind === 'module'
    ? { signature: `the interface of \`${file.moduleName}\``, actual: unit.module }
    : undefined;
}

/** The seal on the module at this path, or on one around it. `member` is any symbol of its signature. */
function sealAt(scope: MlScope, path: ResolvedPath, member: NameSymbol | undefined): Seal | undefined {
  if (path.kind === 'apply') return sealAt(scope, path.functor, member);
  if (hasRole(path, 'file')) return member && sealOfFile(scope, member);
  const header = path.symbol && !isFromLibrary(path.symbol) ? scope.definitionOf(path.symbol) : undefined;
  const phrase = header?.item.syntax.phrase;
  const isItsOwn = (phrase?.kind === 'module' || phrase?.kind === 'module-start') && phrase.name.name === path.name;
  const seal = isItsOwn
    ? sealsOf(phrase.kind === 'module' ? header : scope.definition(closingKey(path.symbol!.item))).at(-1)
    : undefined;
  const annotation = isItsOwn ? (phrase.annotation ?? seal?.annotation) : undefined;
  if (seal && annotation) {
    const name = nameOfSignature(annotation);
    const signature = name.startsWith('`') ? `the signature ${name}` : `the signature of \`${path.name}\``;
    return { signature, actual: seal.actual, written: { annotation, item: header!.item } };
  }
  const outer = path.kind === 'dot' ? sealAt(scope, path.parent, member) : undefined;
  const inner = outer && submodule(outer.actual, path.name);
  return inner && { signature: outer.signature, actual: inner };
}

function link(analysis: Analysis, symbol: NameSymbol, message: string): Related[] {
  const place = placeOfSymbol(symbol, analysis);
  return place ? [{ ...place, message }] : [];
}

const extended = (
  diagnostic: Diagnostic,
  details: string[],
  related: Related[] = [],
  fixes: Fix[] = [],
): Diagnostic => ({
  ...diagnostic,
  details: [...diagnostic.details, ...details],
  related: [...(diagnostic.related ?? []), ...related],
  fixes: [...fixes, ...(diagnostic.fixes ?? [])],
});

/** None unless the module does have the name, behind its signature. */
export function explainHiddenName(
  diagnostic: Diagnostic,
  { within, namespace, name, module }: Unbound,
  analysis: Analysis,
): Diagnostic | undefined {
  if (!within) return undefined;
  const { scope } = analysis.inference.checker;
  const [key] = keysOf(within);
  const any = key === undefined ? undefined : symbolOf(memberAt(within, key)!);
  const seal =
    sealAt(scope, within.path, any) ??
    (any && within.path.kind === 'dot' ? sealOfApplication(scope, within.path) : undefined);
  const member = seal && memberAt(seal.actual, keyOf(namespace, name.name));
  if (!member) return undefined;
  const isPart = member.kind === 'field' || (member.kind === 'constructor' && member.variant.owner !== exn.declaration);
  const owner =
    member.kind === 'field' ? member.field.owner : member.kind === 'constructor' ? member.variant.owner : undefined;
  const title = isPart
    ? `\`${module}\` has \`${name.name}\`, but ${seal.signature} hides the definition of its type \`${owner!.name}\`.`
    : `\`${module}\` has \`${name.name}\`, but ${seal.signature} leaves it out.`;
  return { ...extended(diagnostic, [], link(analysis, symbolOf(member), `\`${name.name}\` is defined here.`)), title };
}

/** For `module M = F (X)`: the seal on the functor's result. */
function sealOfApplication(scope: MlScope, { symbol }: Dot): Seal | undefined {
  const definition = symbol && scope.definitionOf(symbol);
  const functor = definition && functorOf(definition);
  return functor && sealAt(scope, functor.module.path, undefined);
}

/** The functor that `module M = F (…)` applies. */
function functorOf(definition: MlDefinition): ModuleMember | undefined {
  const { phrase } = definition.item.syntax;
  let node = phrase.kind === 'module' && !phrase.annotation ? phrase.body : undefined;
  if (node?.kind !== 'apply') return undefined;
  while (node.kind === 'apply') node = node.functor;
  const meaning =
    node.kind === 'path'
      ? checkedItemOf(definition)?.analyse(definition.scope).recording.meanings.get(node.path)
      : undefined;
  return meaning?.kind === 'module' ? meaning.member : undefined;
}

/** Whether the type's hidden definition would have fitted. The types of a functor's parameter may be anything. */
function wouldFit(definition: Declaration, abstract: Type, other: Type): boolean {
  const open = (declaration: Declaration): Type | undefined =>
    pathHas(declaration.home, (part) => hasRole(part, 'parameter')) ? variable(genericLevel - 1) : undefined;
  const [meaning] = substitute([replaceNamed(definition.manifest!, open)], definition, abstract.parts);
  const unifier = new Unifier();
  const thawed = copy(
    [meaning, other],
    ({ level }) => level > groundLevel,
    (leaf) => (leaf.kind === 'variable' || leaf.kind === 'weak' ? variable(fileLevel) : leaf),
  );
  return !unifier.unify(thawed[0], thawed[1]);
}

function explainAbstraction(
  diagnostic: Diagnostic,
  abstract: Type,
  other: Type,
  analysis: Analysis,
): Diagnostic | undefined {
  const { declaration } = abstract;
  if (!declaration || isFromLibrary(declaration.symbol) || declaration.constructors || declaration.fields)
    return undefined;
  const { scope, environment } = analysis.inference.checker;
  const name = quote(qualifiedName(declaration, environment.surroundings.nest));
  const asked = link(
    analysis,
    declaration.symbol,
    `This makes ${name} ${declaration.representation ? 'private' : 'abstract'}.`,
  );
  if (declaration.representation) {
    const { representation } = declaration;
    if (!wouldFit({ ...declaration, manifest: representation }, abstract, other)) return undefined;
    const type = analysis.naming.printForeign(representationOf(abstract)!);
    return extended(
      diagnostic,
      [`${name} is private: \`(x :> ${type})\` turns it into ${quote(type)}, but only its module can make one.`],
      asked,
    );
  }
  if (pathHas(declaration.home, (part) => hasRole(part, 'parameter')) && declaration.home.kind !== 'apply')
    return extended(diagnostic, [`${name} can be any type, since the functor must work for every argument.`], asked);

  const seal =
    sealAt(scope, declaration.home, declaration.symbol) ??
    (declaration.home.kind === 'dot' ? sealOfApplication(scope, declaration.home) : undefined);
  const hidden = seal && memberAt(seal.actual, keyOf('type', declaration.name));
  if (hidden?.kind !== 'type' || !hidden.declaration.manifest || !wouldFit(hidden.declaration, abstract, other))
    return undefined;
  const viewpoint = { nest: { path: seal!.actual.path, outer: undefined }, hiders: Hiders.none };
  const definition = printDeclaration({ ...hidden.declaration, constructors: undefined, fields: undefined }, 0, {
    viewpoint,
  });
  const sentence = `${name} is abstract here: inside it is ${quote(`type ${definition}`, 80)}, but ${seal!.signature} hides that.`;
  return extended(diagnostic, [sentence], asked, seal!.written ? [revealing(definition, seal!.written)] : []);
}

function revealing(definition: string, { annotation, item }: NonNullable<Seal['written']>): Fix {
  const constraint = `${annotation.kind === 'with' ? 'and' : 'with'} type ${definition}`;
  return inItem(
    replacement(
      `Add ${quote(constraint, 60)} to the signature`,
      { start: annotation.end, end: annotation.end },
      ` ${constraint}`,
    ),
    item,
  );
}

/** Why two copies of one declaration are different types. */
function explainCopies(
  diagnostic: Diagnostic,
  first: Declaration,
  second: Declaration,
  { inference: { checker } }: Analysis,
): Diagnostic | undefined {
  if (first === second || !sameSymbol(first.symbol, second.symbol)) return undefined;
  const [a, b] = [first.home, second.home];
  const show = (path: ResolvedPath): string => quote(printPath(path, checker.environment.surroundings.nest));
  if (a.kind === 'apply' && b.kind === 'apply' && a.functor === b.functor)
    return extended(diagnostic, [
      `They come from two applications of ${show(a.functor)}, to ${show(a.argument)} and to ${show(b.argument)}. Each argument gets types of its own.`,
    ]);

  const definitions = [a, b].map((path) =>
    path.kind !== 'apply' && path.symbol ? checker.scope.definitionOf(path.symbol) : undefined,
  );
  const functors = [a, b].map((path, index) =>
    path.kind === 'apply' ? path.functor : definitions[index] && functorOf(definitions[index])?.module.path,
  );
  if (!functors[0] || functors[0] !== functors[1]) {
    const isSealed = [a, b].every((path) => sealAt(checker.scope, path, first.symbol));
    return isSealed
      ? extended(diagnostic, [
          `${show(a)} and ${show(b)} have the same signature, but each has its own \`${first.name}\`.`,
        ])
      : undefined;
  }
  const why = 'An application makes new types unless its argument is a module with a name.';
  return extended(diagnostic, [`They come from two applications of ${show(functors[0])}. ${why}`]);
}

/** Adds what a signature has to do with the clash, if anything. */
export function withSealing(diagnostic: Diagnostic, problems: readonly Problem[], analysis: Analysis): Diagnostic {
  const conflict = problems.find((problem) => problem.kind === 'clash')?.conflict;
  if (conflict?.kind !== 'mismatch') return diagnostic;
  const [expected, found] = [expand(conflict.expected), expand(conflict.found)];
  return (
    (expected.declaration &&
      found.declaration &&
      explainCopies(diagnostic, found.declaration, expected.declaration, analysis)) ??
    explainAbstraction(diagnostic, found, expected, analysis) ??
    explainAbstraction(diagnostic, expected, found, analysis) ??
    diagnostic
  );
}

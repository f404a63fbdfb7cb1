/** Signature matching: whether a module has all that a module type asks for. It finds every fault, not only the first. */
import type { Span } from '../../../../core/span';
import type { Declaration } from '../../../../language/types/declaration';
import { ident, type ResolvedPath } from '../../../../language/types/path';
import { rigid, unknownName } from '../../../../language/types/type';
import { costs, effort } from '../../../../language/types/effort';
import { hasRunTimeValue } from '../../names/exports';
import { differenceOf, isSameException } from '../../signatures/compare-types';
import { apply, instantiateAt, resultOf, substituteIn } from '../../signatures/instance';
import {
  definitionOf,
  isItemKey,
  isOpenEnded,
  isOwnModule,
  keysOf,
  memberAt,
  repeated,
  symbolOf,
  type Functor,
  type Member,
  type Module,
  type ModuleType,
  type Signature,
  type ValueMember,
} from '../../signatures/signature';
import { Substitution } from '../../signatures/substitution';
import { linkParts } from '../declarations/well-formed';
import type { Checker } from '../state/checker';
import type { Demand, Fault, FaultPlace, Sort } from '../state/faults';

export class Matching {
  readonly faults: Fault[] = [];

  constructor(
    private readonly checker: Checker,
    private readonly site: Span,
    /** Two module types are equal only if their values come in the same order. */
    private readonly needsSameOrder = false,
  ) {}

  /** `place` says which members are being compared, if the modules are inside others. */
  module(actual: Module, written: ModuleType, substitution: Substitution, place: FaultPlace = { modules: [] }): void {
    const wanted = definitionOf(written.kind === 'module-type' ? substituteIn(written, substitution) : written);
    const own = actual.type;
    if (own.kind === 'unknown' || wanted.kind === 'unknown') return;
    if (wanted.kind === 'signature' && own.kind === 'signature')
      this.signature(actual, wanted, substitution, place.modules);
    else if (wanted.kind === 'functor' && own.kind === 'functor')
      this.functor(actual, own, wanted, substitution, place);
    else if (wanted !== own)
      this.faults.push({ ...place, kind: 'sort', actualSort: sortOf(own), wantedSort: sortOf(wanted) });
  }

  private signature(actual: Module, signature: Signature, outer: Substitution, modules: readonly string[]): void {
    const substitution = outer.with(signature.self, actual);
    const orderOf = (keys: Iterable<string>): string => [...keys].filter(hasRunTimeValue).join();
    if (this.needsSameOrder && orderOf(keysOf(actual)) !== orderOf(signature.keys()))
      this.faults.push({ kind: 'module-type', modules });
    for (const key of signature.keys()) {
      if (!isItemKey(key)) continue;
      effort.steps += costs.member;
      this.checker.ensureWithinLimit();
      const [wanted, found] = [signature.get(key)!, memberAt(actual, key)];
      if (found) {
        this.checker.observer?.linked?.(symbolOf(wanted), symbolOf(found));
        this.member(found, wanted, signature.self, substitution, { modules, wanted, actual: found });
      } else if (!isOpenEnded(actual)) {
        this.faults.push({ kind: 'missing', modules, wanted, self: signature.self, within: actual });
      }
    }
  }

  /** The parameters are compared the other way round: the functor must accept all that its type says it does. */
  private functor(actual: Module, own: Functor, wanted: Functor, substitution: Substitution, place: FaultPlace): void {
    if (!own.parameter !== !wanted.parameter) {
      return void this.faults.push({ ...place, kind: 'sort', actualSort: sortOf(own), wantedSort: sortOf(wanted) });
    }
    if (!own.parameter || !wanted.parameter) {
      return this.module(resultOf(actual, undefined, ident('self')), wanted.result, substitution, place);
    }
    const argument = instantiateAt(wanted.parameter.type, { ...wanted.parameter.path }, substitution);
    const ofParameter = new Matching(this.checker, this.site, this.needsSameOrder);
    ofParameter.module(argument, own.parameter.type, Substitution.empty);
    if (ofParameter.faults.length > 0)
      return void this.faults.push({ ...place, kind: 'parameter', cause: ofParameter.faults[0] });
    this.module(apply(actual, argument), wanted.result, substitution.with(wanted.parameter.path, argument), place);
  }

  private member(
    actual: Member,
    wanted: Member,
    self: ResolvedPath,
    substitution: Substitution,
    place: FaultPlace,
  ): void {
    if (wanted.kind === 'value' && actual.kind === 'value') this.value(actual, wanted, substitution, place);
    else if (wanted.kind === 'type' && actual.kind === 'type')
      this.type(actual.declaration, wanted.declaration, self, substitution, place);
    else if (wanted.kind === 'constructor' && actual.kind === 'constructor') {
      if (!isSameException(actual.variant, wanted.variant, substitution))
        this.faults.push({ ...place, kind: 'exception' });
    } else if (wanted.kind === 'module' && actual.kind === 'module') {
      const inside = { ...place, modules: [...place.modules, wanted.symbol.name] };
      if (isOwnModule(wanted, self)) this.module(actual.module, wanted.module.type, substitution, inside);
      else if (substitution.module(wanted.module).path !== actual.module.path)
        this.faults.push({ ...place, kind: 'alias' });
    } else if (wanted.kind === 'module-type' && actual.kind === 'module-type') {
      const definition = wanted.home === self ? wanted.definition : wanted;
      if (definition && !areEquivalent(this.checker, this.site, actual, substituteIn(definition, substitution)))
        this.faults.push({ ...place, kind: 'module-type' });
    }
  }

  /** The wanted type must be an instance of the actual one. Its variables are made rigid, so that only the actual's can give way. */
  private value(actual: ValueMember, wanted: ValueMember, substitution: Substitution, place: FaultPlace): void {
    const { checker } = this;
    if (actual.doubtful || wanted.doubtful) return;
    const asked = { ...wanted, type: substitution.type(wanted.type) };
    checker.level++;
    const rigidly = checker.weak.importWith(asked, ({ name }) =>
      name === unknownName ? checker.unknown() : rigid(checker.level, name),
    );
    const conflict = checker.unifier.unify(rigidly, checker.weak.import(actual), this.site);
    if (conflict) {
      const loosely = checker.unifier.trial(() =>
        checker.unifier.unify(checker.weak.import(asked), checker.weak.import(actual)),
      );
      const kind = loosely ? 'other-type' : conflict.kind === 'escape' ? 'not-generalised' : 'too-specific';
      this.faults.push({ ...place, kind, actualType: actual.type, wantedType: asked.type });
    }
    checker.level--;
  }

  private type(
    actual: Declaration,
    declared: Declaration,
    self: ResolvedPath,
    substitution: Substitution,
    place: FaultPlace,
  ): void {
    const wanted = repeated(declared, self);
    const difference = differenceOf(actual, wanted, substitution);
    if (difference) this.faults.push({ ...place, kind: 'declaration', difference });
    else linkParts(this.checker.observer, wanted, actual);
  }
}

export function areEquivalent(checker: Checker, site: Span, first: ModuleType, second: ModuleType): boolean {
  const both = new Matching(checker, site, true);
  both.module(instantiateAt(first, ident('self')), second, Substitution.empty);
  both.module(instantiateAt(second, ident('self')), first, Substitution.empty);
  return both.faults.length === 0;
}

function sortOf(type: ModuleType): Sort {
  if (type.kind === 'functor') return type.parameter ? 'functor' : 'generative functor';
  return type.kind === 'signature' ? 'structure' : 'abstract';
}

/** Reports what the module lacks. `demand` says who asks, and where the error goes. */
export function requireMatch(checker: Checker, actual: Module, wanted: ModuleType, demand: Demand): boolean {
  const matching = new Matching(checker, demand.node);
  matching.module(actual, wanted, Substitution.empty);
  const { faults } = matching;
  if (faults.length > 0) checker.report({ kind: 'signature', ...demand, wanted, faults });
  return faults.length === 0;
}

/** None, with an error, unless the module is a functor that takes this sort of argument. */
export function checkArgument(
  checker: Checker,
  functor: Module,
  argument: Module | undefined,
  name: string,
  demand: Pick<Demand, 'node' | 'structure'>,
): boolean {
  const { type } = functor;
  if (type.kind === 'unknown') return false;
  const refuse = (message: string): false => (checker.error('signature', demand.node, message), false);
  if (type.kind !== 'functor') return refuse(`${name} is not a functor, so it cannot be given an argument.`);
  if (!type.parameter) return !argument || refuse(`${name} is a generative functor, which takes \`()\` and no module.`);
  if (!argument) return refuse(`${name} takes a module, and not \`()\`.`);
  return requireMatch(checker, argument, type.parameter.type, { ...demand, subject: 'The argument', asker: name });
}

/** Makes modules from module types: for an ascription, a functor's parameter, and a functor's result. */
import { keyOf } from '../../../core/facts';
import { typesIn, type Constructor, type Declaration, type RecordField } from '../../../language/types/declaration';
import { applied, dot, ident, isNameless, type Apply, type ResolvedPath } from '../../../language/types/path';
import { exn } from '../../../language/types/predefined';
import { findDeclaration, freeze } from '../../../language/types/scheme';
import { named, unknownForAll, type Type } from '../../../language/types/type';
import { costs, effort } from '../../../language/types/effort';
import { memberNeeding } from './needs';
import {
  isItemKey,
  isOwnModule,
  memberAt,
  submodule,
  unknownModuleType,
  type FieldMember,
  type Functor,
  type Member,
  type Module,
  type ModuleType,
  type ModuleTypeMember,
  type Signature,
} from './signature';
import { Substitution } from './substitution';

/**
 * A module at `path` that has this type. Its abstract types are new, unless it is `like` another module, whose types
 * they then abbreviate. That is called strengthening.
 */
export function instantiateAt(
  type: ModuleType,
  path: ResolvedPath,
  substitution = Substitution.empty,
  like?: Module,
): Module {
  switch (type.kind) {
    case 'signature':
      return new Instance(type, path, substitution, like).module;
    case 'functor':
      return { path, type: substituteFunctor(type, substitution, like) };
    case 'module-type': {
      const written = substituteName(type, substitution);
      if (written.kind !== 'module-type') return instantiateAt(written, path, Substitution.empty, like);
      if (!written.definition) return { path, type: written };
      const module = instantiateAt(written.definition, path, Substitution.empty, like);
      return like ? module : Object.assign(module, { written });
    }
    case 'unknown':
      return { path, type };
  }
}

export function substituteIn(type: ModuleType, substitution: Substitution, like?: Module): ModuleType {
  const module = instantiateAt(type, ident('self'), substitution, like);
  return module.written ?? module.type;
}

function substituteName(name: ModuleTypeMember, substitution: Substitution): ModuleType {
  const home = substitution.path(name.home);
  const image = home ? memberAt(home, keyOf('module-type', name.symbol.name)) : name;
  if (image?.kind !== 'module-type')
    return name.definition ? substituteIn(name.definition, substitution) : unknownModuleType;
  return image.definition && (image.isRemoved || isNameless(image.home)) ? image.definition : image;
}

function substituteFunctor(
  { parameter, result }: Functor,
  substitution: Substitution,
  like: Module | undefined,
): Functor {
  if (!parameter) return { kind: 'functor', parameter, result: substituteIn(result, substitution) };
  const own = instantiateAt(parameter.written ?? parameter.type, { ...parameter.path }, substitution.exact);
  return {
    kind: 'functor',
    parameter: own,
    result: substituteIn(result, substitution.with(parameter.path, own), like && apply(like, own)),
  };
}

/** The result of the functor for this argument, with new types at `path`. The argument must already have been checked. */
export function resultOf({ type }: Module, argument: Module | undefined, path: ResolvedPath, like?: Module): Module {
  if (type.kind !== 'functor') return { path, type: unknownModuleType };
  const substitution = type.parameter && argument ? Substitution.empty.with(type.parameter.path, argument) : undefined;
  return instantiateAt(type.result, path, substitution, like);
}

const applications = new WeakMap<Module, WeakMap<Module, Module>>();
const operands = new WeakMap<Apply, readonly [Module, Module]>();

export const operandsOf = (path: Apply): readonly [functor: Module, argument: Module] => operands.get(path)!;

/** `F(X)`. Functors are applicative: the same two modules always give the very same result, and so the same types. */
export function apply(functor: Module, argument: Module): Module {
  if (!applications.has(functor)) applications.set(functor, new WeakMap());
  const results = applications.get(functor)!;
  if (!results.has(argument)) {
    const path = applied(functor.path, argument.path);
    operands.set(path, [functor, argument]);
    results.set(argument, resultOf(functor, argument, path));
  }
  return results.get(argument)!;
}

/** A copy of a signature for one module. */
export class Instance implements Signature {
  readonly kind = 'signature';
  readonly size: number;
  readonly isOpenEnded: boolean;
  readonly module: Module;
  private readonly substitution: Substitution;
  private readonly members = new Map<string, Member>();
  private readonly copies = new Map<Declaration, Declaration>();
  /** Copies whose definitions are still to be filled in. Types can mention each other in chains of any length. */
  private readonly unfilled: Declaration[] = [];
  private removed: Set<string> | undefined;
  /** A type that is defined by one without a name becomes abstract, and loses its constructors and fields. */
  private readonly mayLoseParts: boolean;

  constructor(
    private readonly template: Signature,
    readonly self: ResolvedPath,
    substitution: Substitution,
    private readonly like?: Module,
  ) {
    this.size = template.size;
    this.isOpenEnded = template.isOpenEnded;
    this.module = { path: self, type: this };
    this.substitution = substitution.with(template.self, this.module);
    this.mayLoseParts = substitution.hasNameless && !isNameless(self);
  }

  keys(): Iterable<string> {
    const keys = this.template.keys();
    return this.removed || this.mayLoseParts ? [...keys].filter((key) => this.has(key)) : keys;
  }

  has(key: string): boolean {
    // The template may be a copy of a copy, to any depth.
    effort.steps++;
    if (!this.template.has(key) || this.removed?.has(key)) return false;
    return !this.mayLoseParts || isItemKey(key) || this.get(key) !== undefined;
  }

  /** It also answers for a removed key, which the other members still need. */
  get(key: string): Member | undefined {
    const known = this.members.get(key);
    const original = known || !this.template.has(key) ? undefined : this.template.get(key);
    if (!original) return known;
    effort.steps += costs.member;
    const member = this.copyMember(original);
    // Until its item ends, a value's type may still change.
    if (member && (original.kind !== 'value' || original.type.frozen)) this.members.set(key, member);
    return member;
  }

  /** For `with`, which changes a new instance before anybody else sees it. */
  replace(key: string, member: Member): void {
    this.members.set(key, member);
  }

  remove(key: string): void {
    (this.removed ??= new Set()).add(key);
  }

  copyOf(declaration: Declaration): Declaration | undefined {
    if (declaration.home !== this.template.self) return undefined;
    let copy = this.copies.get(declaration);
    if (copy) return copy;
    this.copies.set(declaration, (copy = { ...declaration, home: this.self }));
    if (this.unfilled.push(declaration) === 1) {
      for (const original of this.unfilled) this.fill(original, this.copies.get(original)!);
      this.unfilled.length = 0;
    }
    return copy;
  }

  private fill(original: Declaration, owner: Declaration): void {
    const { manifest, representation, constructors, fields } = original;
    effort.steps += costs.member;
    owner.manifest = manifest ? this.definition(manifest) : this.strengthened(original);
    owner.representation = representation && !owner.manifest ? this.definition(representation) : undefined;
    owner.constructors = constructors && mapValues(constructors, (variant) => this.copyConstructor(variant, owner));
    owner.fields =
      fields &&
      mapValues(fields, (field): RecordField => ({ ...field, owner, type: this.substitution.type(field.type) }));
    if (this.mayLoseParts && !owner.isInline && this.needNameless(typesIn(owner)))
      owner.constructors = owner.fields = undefined;
    owner.isPrivate &&= Boolean(owner.representation ?? owner.constructors ?? owner.fields);
  }

  private definition(original: Type): Type | undefined {
    const type = this.substitution.type(original);
    return this.needNameless([type]) ? undefined : type;
  }

  private needNameless(types: readonly Type[]): boolean {
    return this.mayLoseParts && findDeclaration(types, ({ home }) => isNameless(home)) !== undefined;
  }

  private strengthened({ name, parameters, isInline }: Declaration): Type | undefined {
    const model = this.like && !isInline ? memberAt(this.like, keyOf('type', name)) : undefined;
    if (model?.kind !== 'type' || model.declaration.parameters.length !== parameters.length) return undefined;
    return freeze([named(model.declaration, parameters)], unknownForAll)[0];
  }

  private copyConstructor(variant: Constructor, owner: Declaration): Constructor {
    const inline = variant.inline && this.substitution.declaration(variant.inline);
    const home = this.substitution.path(variant.home)?.path ?? variant.home;
    return { ...variant, owner, home, inline, args: variant.args.map((arg) => this.substitution.type(arg)) };
  }

  private copyField({ field, shadowed }: FieldMember): FieldMember | undefined {
    const owner = this.substitution.declaration(field.owner);
    if (this.hasLostParts(owner)) return undefined;
    const own = owner?.fields?.get(field.name) ?? field;
    const isOwn = shadowed && this.substitution.path(shadowed.field.owner.home);
    return { kind: 'field', field: own, shadowed: isOwn ? this.copyField(shadowed) : undefined };
  }

  private hasLostParts(owner: Declaration | undefined): boolean {
    return this.mayLoseParts && owner?.home === this.self && !owner.constructors && !owner.fields;
  }

  private copyMember(member: Member): Member | undefined {
    const { substitution } = this;
    switch (member.kind) {
      case 'value':
        return { ...member, type: substitution.type(member.type), traits: undefined, isStateless: false };
      case 'type':
        return { kind: 'type', declaration: substitution.declaration(member.declaration) ?? member.declaration };
      case 'constructor': {
        const { variant } = member;
        if (variant.owner === exn.declaration)
          return { kind: 'constructor', variant: this.copyConstructor(variant, variant.owner) };
        const owner = substitution.declaration(variant.owner);
        if (this.hasLostParts(owner)) return undefined;
        return { kind: 'constructor', variant: owner?.constructors?.get(variant.name) ?? variant };
      }
      case 'field':
        return this.copyField(member);
      case 'module': {
        const { symbol, module } = member;
        if (!isOwnModule(member, this.template.self))
          return { kind: 'module', symbol, module: substitution.module(module) };
        const path = dot(this.self, symbol.name, symbol);
        const like = this.like && submodule(this.like, symbol.name);
        return {
          kind: 'module',
          symbol,
          module: instantiateAt(module.written ?? module.type, path, substitution, like),
        };
      }
      case 'module-type': {
        const { symbol, definition } = member;
        if (member.home !== this.template.self)
          return { ...member, home: this.self, definition: substituteName(member, substitution) };
        const model = this.like && memberAt(this.like, keyOf('module-type', symbol.name));
        const abbreviated = model?.kind === 'module-type' ? model : undefined;
        const own = definition ? substituteIn(definition, substitution.exact) : abbreviated;
        const isLost = own && this.mayLoseParts && memberNeeding(own, ({ home }) => isNameless(home));
        return { ...member, home: this.self, definition: isLost ? undefined : own };
      }
    }
  }
}

const mapValues = <Value>(map: ReadonlyMap<string, Value>, change: (value: Value) => Value): Map<string, Value> =>
  new Map([...map].map(([key, value]) => [key, change(value)]));

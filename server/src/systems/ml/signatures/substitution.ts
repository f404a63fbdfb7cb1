/**
 * Substitution of modules for paths. Giving a signature to a module puts that module for the signature's `self`, and
 * applying a functor puts the argument for the parameter.
 */
import { keyOf } from '../../../core/facts';
import type { Declaration } from '../../../language/types/declaration';
import { isNameless, type Apply, type ResolvedPath } from '../../../language/types/path';
import { replaceNamed, substitute } from '../../../language/types/scheme';
import { named, unknownForAll, type Type } from '../../../language/types/type';
import { apply, operandsOf } from './instance';
import { memberAt, submodule, type Module } from './signature';

export class Substitution {
  static readonly empty = new Substitution();

  private constructor(
    private readonly from?: ResolvedPath,
    private readonly to?: Module,
    private readonly rest?: Substitution,
    /** Whether it puts a functor's argument that has no name for a path. */
    readonly hasNameless = false,
  ) {}

  with(from: ResolvedPath, to: Module): Substitution {
    return new Substitution(from, to, this, this.hasNameless || isNameless(to.path));
  }

  /** For a functor's parameter and a module type's definition, where making a type abstract would change their meaning. */
  get exact(): Substitution {
    return new Substitution(undefined, undefined, this);
  }

  /** None if the path stays as it is. */
  path(path: ResolvedPath): Module | undefined {
    const direct = this.find(path);
    if (direct || path.kind === 'ident') return direct;
    if (path.kind === 'apply') return this.application(path);
    const parent = this.path(path.parent);
    return parent && submodule(parent, path.name);
  }

  module(module: Module): Module {
    return this.path(module.path) ?? module;
  }

  /** None if the module that is put for its home lacks the type, which has been reported. */
  declaration(declaration: Declaration): Declaration | undefined {
    const home = this.path(declaration.home);
    if (!home) return declaration;
    const copy = home.type.kind === 'signature' ? home.type.copyOf?.(declaration) : undefined;
    if (copy) return copy;
    const member = memberAt(home, keyOf('type', declaration.name));
    const fits = member?.kind === 'type' && member.declaration.parameters.length === declaration.parameters.length;
    return fits ? member.declaration : undefined;
  }

  /** An abbreviation that would be left without a name is written out. */
  type(type: Type): Type {
    return replaceNamed(type, (declaration, args) => {
      if (declaration.isRemoved && declaration.manifest)
        return substitute([this.type(declaration.manifest)], declaration, args)[0];
      const image = this.declaration(declaration);
      if (!image) return unknownForAll();
      if (image.manifest && isNameless(image.home))
        return substitute([Substitution.empty.type(image.manifest)], image, args)[0];
      return image === declaration ? undefined : named(image, args);
    });
  }

  private find(path: ResolvedPath): Module | undefined {
    return this.from === path ? this.to : this.rest?.find(path);
  }

  private application(path: Apply): Module | undefined {
    const [functor, argument] = operandsOf(path);
    const [newFunctor, newArgument] = [this.module(functor), this.module(argument)];
    return newFunctor === functor && newArgument === argument ? undefined : apply(newFunctor, newArgument);
  }
}

/** Phrases and modules, as `let`s and functions. */
import type { Span } from '../../core/span';
import type { FunctorParameter, ModuleExpr, Phrase } from '../syntax/tree';
import { apply, bind, broken, builtIn, construct, lambda, operate, read, temporary, use, wildcard } from './build';
import { lowerBindings } from './lower-functions';
import type { Lowering } from './lowering';
import type { Resolution } from './resolution';
import type { Binding, Reference, Term, Variable } from './tree';

export interface Group {
  readonly recursive: boolean;
  readonly bindings: readonly Binding[];
}

const naming = (at: Span, variable: Variable, value: Term): Group => ({
  recursive: false,
  bindings: [{ pattern: bind(at, variable), value }],
});

export const under = ({ start, end }: Span, group: Group | undefined, body: Term): Term =>
  group ? { kind: 'let', start, end, ...group, body } : body;

/** What the phrase binds when it runs as a part of a structure; none if it does nothing then. */
export function* lowerGroup(names: Resolution, phrase: Phrase): Lowering<Group | undefined> {
  switch (phrase.kind) {
    case 'definition':
      return { recursive: phrase.recursive, bindings: yield* lowerBindings(names, phrase.bindings) };
    case 'expression':
      return { recursive: false, bindings: [{ pattern: wildcard(phrase), value: yield phrase.expr }] };
    case 'exception': {
      const { declared, original } = phrase;
      const { variant, exception } = names.variant?.(original ?? declared.name) ?? {};
      if (!variant || !exception) return undefined;
      const identity = original ? read(original, exception) : operate(phrase, { name: 'new-exception', variant });
      return naming(declared.name, names.binder(declared.name), identity);
    }
    case 'module': {
      const { name, parameters, body } = phrase;
      return body && naming(name, names.binder(name), yield* lowerFunctor(names, phrase, parameters, body));
    }
    case 'open':
    case 'include': {
      const { module } = phrase;
      return module.kind === 'path'
        ? undefined
        : naming(module, names.binder(module), yield* lowerModule(names, module));
    }
    case 'value': {
      if (phrase.primitive === undefined) return undefined;
      const variable = names.binder(phrase.name);
      return naming(phrase.name, variable, use(phrase, { name: variable.name, traits: variable.traits }));
    }
    case 'nothing':
    case 'types':
    case 'module-start':
    case 'module-end':
    case 'module-type':
    case 'include-signature':
    case 'unsupported':
    case 'query':
      return undefined;
  }
}

export const variableOfParameter = (names: Resolution, { name }: FunctorParameter): Variable =>
  name ? names.binder(name) : temporary();

function* lowerFunctor(
  names: Resolution,
  at: Span,
  parameters: readonly FunctorParameter[],
  body: ModuleExpr,
): Lowering {
  const patterns = parameters.map((parameter) => bind(parameter, variableOfParameter(names, parameter)));
  return lambda(at, patterns, yield* lowerModule(names, body));
}

export function structureOf(at: Span, members: ReadonlyMap<string, Reference>): Term {
  const values = [...members.values()].map((reference) => read(at, reference));
  return operate(at, { name: 'structure', keys: [...members.keys()] }, values);
}

function* lowerModule(names: Resolution, module: ModuleExpr): Lowering {
  switch (module.kind) {
    case 'path': {
      const reference = names.module?.(module.path);
      return reference ? read(module, reference) : broken(module, [], 'modules');
    }
    case 'structure': {
      const groups: (Group | undefined)[] = [];
      for (const phrase of module.phrases) groups.push(yield* lowerGroup(names, phrase));
      const members = names.members?.(module);
      const last = members ? structureOf(module, members) : broken(module, [], 'modules');
      return groups.reduceRight((body, group, index) => under(module.phrases[index], group, body), last);
    }
    case 'functor':
      return yield* lowerFunctor(names, module, module.parameters, module.body);
    case 'apply': {
      const functor = yield* lowerModule(names, module.functor);
      const argument = module.argument ? yield* lowerModule(names, module.argument) : construct(module, builtIn.unit);
      return apply(module, functor, [argument]);
    }
    case 'group':
      return yield* lowerModule(names, module.inner);
    case 'broken':
      return broken(module);
  }
}

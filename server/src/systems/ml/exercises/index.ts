/** What `#derive` needs of inference: the declared types, and the schemes of the names from outside. */
import { error } from '../../../core/diagnostic';
import { plural } from '../../../core/text';
import { quantify, tree, type Tree } from '../../../language/derivation/tree';
import { Unreadable } from '../../../language/exercises/calculus';
import { budgetFor } from '../../../language/exercises/derivation';
import type { Exercise } from '../../../language/exercises/system';
import { exerciseOf as termExercise, type TermReading } from '../../../language/lambda/exercises';
import { printerFor } from '../../../language/lambda/exercises/print';
import { arrow, declared, lacking, named, product, TreeReader } from '../../../language/lambda/exercises/trees';
import type { Path } from '../../../language/syntax/tree';
import { pathText } from '../../../language/syntax/walk';
import type { Declaration } from '../../../language/types/declaration';
import { stdlibPath } from '../../../language/types/path';
import { predefined } from '../../../language/types/predefined';
import { qualifiedName } from '../../../language/types/print';
import { expand } from '../../../language/types/scheme';
import * as types from '../../../language/types/type';
import type { Policy } from '../infer/state/policy';
import { checkedItemOf, type MlDefinition } from '../item/checked-item';
import { elaborator } from '../item/elaborator';
import type { Meaning } from '../names/meaning';
import { calculusOf } from './rules';

/** Trees compare types by name, so each declaration needs its own. */
function nameOf(declaration: Declaration): string {
  const isBuiltIn = predefined.get(declaration.name) === declaration || declaration.home === stdlibPath;
  return isBuiltIn ? declaration.name : qualifiedName(declaration) + declared;
}

function readingOf(definition: MlDefinition, policy: Policy): TermReading {
  const budget = budgetFor(definition);
  let meanings: ReadonlyMap<unknown, Meaning> | undefined;
  const meaningOf = (path: Path): Meaning | undefined =>
    (meanings ??= checkedItemOf(definition)?.analyse(definition.scope).recording.meanings)?.get(path);

  /** With its abbreviations written out. `variables` has a tree for each variable that has been met. */
  function treeOf(whole: types.Type, path: Path, variables: Map<types.Type, Tree>, depth = 0): Tree {
    budget.charge(1 + depth);
    const type = expand(whole);
    const parts = (): Tree[] => type.parts.map((part) => treeOf(part, path, variables, depth + 1));
    if (type.name === types.unknownName) throw broken(path);
    if (type.kind === 'named') return named(nameOf(type.declaration!), ...parts());
    if (type.kind === 'tuple') return product(parts());
    if (type.kind === 'arrow' && !type.label) return tree('arrow', '', parts());
    if (type.kind === 'arrow' || type.kind === 'forall') throw lacking(path, `the type of \`${pathText(path)}\``);
    if (type.kind === 'weak' || type.level !== types.genericLevel)
      throw lacking(path, `\`${pathText(path)}\`, whose type is weak`);
    const letter = String.fromCharCode(97 + (variables.size % 26)) + (Math.floor(variables.size / 26) || '');
    if (!variables.has(type)) variables.set(type, tree('free', `'${letter}`));
    return variables.get(type)!;
  }

  function schemeOf(path: Path): Tree | undefined {
    const meaning = meaningOf(path);
    const variables = new Map<types.Type, Tree>();
    let body: Tree;
    if (meaning?.kind === 'value') {
      if (meaning.value.doubtful) throw broken(path);
      body = treeOf(meaning.value.type, path, variables);
    } else if (meaning?.kind === 'constructor') {
      const { owner, args } = meaning.variant;
      const [result, ...given] = [types.named(owner, owner.parameters), ...args].map((one) =>
        treeOf(one, path, variables),
      );
      body = given.length === 0 ? result : arrow(given.length === 1 ? given[0] : product(given), result);
    } else return undefined;
    return quantify(
      [...variables.values()].map(({ text }) => text),
      body,
    );
  }

  const outside = new Map<string, Path>();
  const reader = new TreeReader({
    uses(path) {
      const kind = meaningOf(path)?.kind;
      if (kind === 'value' || kind === 'constructor') outside.set(pathText(path), path);
    },
    namedType(path, args) {
      const meaning = meaningOf(path);
      if (meaning?.kind !== 'type') {
        const advice = `A type variable has a quote, as in \`'${path.name}\`.`;
        throw new Unreadable(error('unbound', path, `There is no type called \`${pathText(path)}\`.\n${advice}`));
      }
      const { parameters } = meaning.declaration;
      if (parameters.length !== args.length)
        throw new Unreadable(
          error('arity', path, `The type \`${path.name}\` takes ${plural(parameters.length, 'argument')}.`),
        );
      const variables = new Map(parameters.map((parameter, index) => [types.resolve(parameter), args[index]]));
      return treeOf(types.named(meaning.declaration, parameters), path, variables);
    },
  });
  return {
    calculus: {
      ...calculusOf(policy.generalisesLocally, (name) =>
        outside.has(name) ? schemeOf(outside.get(name)!) : undefined,
      ),
      ...printerFor(reader.greek),
    },
    judgement: (context, claim) => reader.judgement(context, claim),
  };
}

const broken = (path: Path): Unreadable =>
  new Unreadable(
    error('undecided', path, `This cannot be checked: the definition of \`${pathText(path)}\` has an error.`),
  );

/** The other policies let the kind of a right side decide what is generalised, and no rule here says that. */
export function exerciseOf(definition: MlDefinition, policy: Policy): Exercise {
  const hasRules = !policy.generalisesLocally || policy.valueRestriction === 'none';
  return termExercise(definition, hasRules ? (item) => readingOf(item, policy) : undefined, elaborator);
}

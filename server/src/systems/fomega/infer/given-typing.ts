/** `#assert_has Γ |- t : T`. A type variable that nothing binds is rigid: it stands for any type, and cannot be chosen. */
import { error, isError, messageOf } from '../../../core/diagnostic';
import { builtins, keyFor } from '../library';
import type { Assumption, Name, PhraseOf } from '../syntax/tree';
import { nodesOf } from '../syntax/walk';
import { star } from '../types/kind';
import { generalise, type Scheme } from '../types/scheme';
import { variable, type Kinded } from '../types/type';
import type { Inference } from './inference';
import { kindOf, properType, requireKind, writtenKind } from './kinding';
import { settle } from './postponed';
import { proofsOfNoType } from './static-queries';
import { typeOf } from './typing';

function makeRigid(inference: Inference, query: PhraseOf<'#assert_has'>): void {
  const { rigid, unknownTypes, scope } = inference;
  for (const node of nodesOf(query)) {
    if ((node.tag !== 'typeName' && node.tag !== 'typeUnknown') || rigid.has(node.name)) continue;
    if (node.tag === 'typeName' && (node.binding || builtins.has(node.name) || scope.lookup(keyFor(node.name))))
      continue;
    const type = variable(node.name, node.tag === 'typeName' ? inference.freshKind() : star);
    rigid.set(node.name, { type, kind: type.kind, polymorphic: false });
    unknownTypes.set(node.name, type);
  }
  inference.variables = [...rigid.values()].flatMap(({ type }) => (type.tag === 'variable' ? type : []));
}

/** The listed variables are unknowns of their own while the scheme is read. */
function readScheme(inference: Inference, variables: readonly Name[], read: () => Kinded): Scheme {
  const { unknownTypes, unknownKinds } = inference;
  const outer = variables.map(({ name }) => [name, unknownTypes.get(name), unknownKinds.get(name)] as const);
  inference.level++;
  for (const { name } of variables) {
    unknownTypes.set(name, inference.fresh());
    unknownKinds.set(name, inference.freshKind());
  }
  inference.level--;
  const body = read();
  for (const [name, type, kind] of outer) {
    if (type) unknownTypes.set(name, type);
    if (kind) unknownKinds.set(name, kind);
    else unknownKinds.delete(name);
  }
  return variables.length > 0 ? generalise(body, inference.level, inference.budget) : { ...body, polymorphic: false };
}

function assume(inference: Inference, assumption: Assumption): void {
  const { binding } = assumption;
  if ('type' in assumption) {
    const { variables, body } = assumption.type;
    inference.context.set(
      binding,
      readScheme(inference, variables, () => ({ type: properType(inference, body, body), kind: star })),
    );
    return;
  }
  const {
    kind: { variables, body },
    definition,
  } = assumption;
  if (!definition) return void inference.assumeType(binding, writtenKind(inference, body));
  const scheme = readScheme(inference, variables, () => {
    const kind = writtenKind(inference, body);
    return { type: requireKind(inference, definition, definition, kindOf(inference, definition), kind), kind };
  });
  inference.context.set(binding, scheme);
}

export function assertHas(inference: Inference, query: PhraseOf<'#assert_has'>): string | undefined {
  const { context, term, type } = query;
  makeRigid(inference, query);
  for (const assumption of context) assume(inference, assumption);
  const wanted = properType(inference, type.body, type.body);
  const own = inference.diagnostics.length;
  const because = (): string => 'the assertion says';
  inference.require(term, term, typeOf(inference, term), { type: wanted, because, origin: type.body });
  settle(inference, 0, 0);
  if (own > 0 || inference.taintedBy) return undefined;
  const found = inference.diagnostics.filter(isError);
  if (found.length === 0) return 'holds';
  if (found.some(({ code }) => code === 'unbound')) return undefined;

  const refutation = inference.guessed ? undefined : found.find(({ code }) => proofsOfNoType.includes(code));
  inference.diagnostics.length = 0;
  const span = { start: term.start, end: type.body.end };
  inference.diagnostics.push(
    refutation
      ? error('assertion', span, `This judgement cannot be derived.\n${messageOf(refutation)}`)
      : error(
          'undecided',
          span,
          `Reconstruction finds no derivation, but there may be one: add annotations.\n${found[0].title}`,
        ),
  );
  return undefined;
}

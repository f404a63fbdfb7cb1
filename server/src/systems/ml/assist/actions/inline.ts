import { keyOf } from '../../../../core/facts';
import { encloses, type Span } from '../../../../core/span';
import { quote } from '../../../../core/text';
import { isOperatorName } from '../../../../language/syntax/tokens';
import type { Binding, Expr, ExprOf, Name } from '../../../../language/syntax/tree';
import type { Term } from '../../../../language/typed/tree';
import { namespaceOf } from '../../facts/occurrences';
import type { Local } from '../../names/locals';
import { isInert } from '../effects/effects';
import { repeatsWithin, runBeforeWithin } from '../effects/order';
import { isImmediate } from '../effects/plain-data';
import { programOf } from '../effects/program';
import { commute, seesIdentity } from '../effects/search';
import { expressionsAround, sourceOf, type Site } from '../site';
import { layersAt } from '../../facts/visible';
import { withoutBinding } from './remove-binding';
import { longestItem, type Rewrite } from './rewrite';
import { splice, type Piece } from './splice';

const mostUses = 100;

export const usesOf = ({ recording }: Site, local: Local): Name[] =>
  [...recording.meanings].flatMap(([name, meaning]) =>
    meaning.kind === 'local' && meaning.local === local ? name : [],
  );

/** The local `let` that defines this name and no other in one binding. */
export function definitionOf(site: Site, local: Local): { owner: ExprOf<'let'>; binding: Binding } | undefined {
  const owner = expressionsAround(site, local.name).at(0);
  if (owner?.kind !== 'let') return undefined;
  const binding = owner.bindings.find(({ pattern }) => pattern.kind === 'bind' && pattern.name === local.name);
  return binding && { owner, binding };
}

function localAt({ recording }: Site, selection: Span): Local | undefined {
  for (const [name, { local }] of recording.locals) if (encloses(name, selection)) return local;
  for (const [name, meaning] of recording.meanings)
    if (meaning.kind === 'local' && encloses(name, selection)) return meaning.local;
  return undefined;
}

/** Whether a name in the binding would mean something else at the use. */
function isCaptured(site: Site, owner: Expr, binding: Binding, local: Local, use: Span): boolean {
  const between = layersAt(site, use.start).filter(({ from }) => from > owner.start);
  return [...site.recording.meanings].some(([name, meaning]) => {
    if (!encloses(binding, name) || ('module' in name && name.module)) return false;
    if (meaning.kind === 'local' && encloses(binding, meaning.local.name)) return false;
    const key = keyOf(namespaceOf(meaning), name.name);
    return between.map((layer) => layer.get(key)).some((own) => own && !(own.kind === 'local' && own.local === local));
  });
}

/** Whether the program does the same with the definition at each of its uses. */
function keepsMeaning(
  site: Site,
  owner: ExprOf<'let'>,
  binding: Binding,
  local: Local,
  names: readonly Span[],
): boolean {
  const program = programOf(site);
  const whole = program.termOf(owner);
  const uses = names.map((name) => program.termOf(expressionsAround(site, name)[0]));
  if (whole?.kind !== 'let' || !uses.every((use) => use !== undefined)) return false;
  const { value } = whole.bindings[owner.bindings.indexOf(binding)];

  if (isInert(program, value)) {
    const isCopied = uses.length > 1 || repeatsWithin(program, whole.body, uses[0]);
    const hasIdentity = value.kind !== 'variable' && !isImmediate(local.type);
    return !(isCopied && hasIdentity && seesIdentity(program, whole));
  }
  // What acts must still run once, and in the same order with all else that acts.
  const passed = uses.length === 1 ? runBeforeWithin(program, whole.body, uses[0]) : undefined;
  const siblings = whole.bindings.flatMap((other): Term[] => (other.value === value ? [] : [other.value]));
  return passed !== undefined && commute(program, value, [...siblings, ...passed]);
}

function valueOf(site: Site, { parameters, annotation, body }: Binding): string {
  const result = annotation ? `(${sourceOf(site, body)} : ${sourceOf(site, annotation)})` : sourceOf(site, body);
  return parameters.length === 0
    ? result
    : `fun ${parameters.map((own) => sourceOf(site, own)).join(' ')} -> ${result}`;
}

/** `a + if b then c else d` would parse, but nobody writes it so. */
function readsBetterEnclosed({ parameters, body, annotation }: Binding, parent: Expr | undefined): boolean {
  const isLoose = ['fun', 'function', 'let', 'match', 'try', 'if', 'tuple'].includes(body.kind) && !annotation;
  const isOperand = ['infix', 'prefix', 'cons', 'tuple', 'list', 'array', 'record'].includes(parent?.kind ?? '');
  return isOperand && (isLoose || parameters.length > 0);
}

/** Replaces each use of a local name by its definition, and removes the definition. */
export function inlineLet(site: Site, selection: Span): Rewrite[] {
  const local = localAt(site, selection);
  const definition = local && definitionOf(site, local);
  if (!local || !definition || definition.owner.recursive || isOperatorName(local.name.name)) return [];
  const { owner, binding } = definition;
  const uses = usesOf(site, local);
  const value = valueOf(site, binding);
  if (uses.length === 0 || uses.length > mostUses || uses.length * value.length > longestItem) return [];
  if (uses.some((use) => isCaptured(site, owner, binding, local, use))) return [];

  if (!keepsMeaning(site, owner, binding, local, uses)) return [];

  const pieces = uses.map(({ start, end, name }): Piece => {
    const parent = expressionsAround(site, { start, end }).at(1);
    const isPun = parent?.kind === 'record' && parent.fields.some((own) => own.punned && own.path.start === start);
    const isLabel = parent?.kind === 'labelled' && parent.punned;
    const text = readsBetterEnclosed(binding, parent) ? `(${value})` : value;
    return { start, end, text, lead: isPun ? `${name} = ` : isLabel ? `${name}:` : '' };
  });
  const substituted = splice(site, pieces);
  const text = substituted && withoutBinding(site, owner, binding, binding.body, substituted);
  return [{ title: `Inline ${quote(local.name.name)}`, kind: 'inline', text }];
}

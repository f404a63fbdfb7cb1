/**
 * Finds the code that a name stands for, and all the code that this uses, without running anything. It follows a member
 * of a module through aliases, structures and functors, so that the other members are not counted.
 */
import { limits } from '../../../core/limits';
import { isFromLibrary, symbolKey, type NameSymbol } from '../../../core/symbol';
import { Budget, type Work } from '../../../core/work';
import { read } from '../../../language/typed/build';
import type { Binding, Reference, Term, Variable } from '../../../language/typed/tree';
import { variablesOf } from '../../../language/typed/walk';
import { codeOf, definerOf, resolve, type ItemCode } from '../eval/link/item-code';
import { nodesOf, referenceIn } from '../eval/link/walk';
import type { MlDefinition } from '../item/checked-item';
import type { MlScope } from '../names/exports';

/** A definition, or a part of one, with the item whose text it is. */
export interface Piece {
  readonly source: MlDefinition;
  readonly term: Term;
  /** The nearest definition around it. */
  readonly owner?: { readonly binding: Binding; readonly recursive: boolean };
}

export interface Visitor {
  /** False to leave it out, with all that it uses. */
  enter(piece: Piece, nodes: ReturnType<typeof nodesOf>): boolean;
  /** A name that other items can use too. It is told again for each module that it leads through. */
  mention(symbol: NameSymbol, members: readonly string[], user: Piece): void;
  /** An item that has an error, or the name of a member that is missing. */
  fault(what: MlDefinition | string): void;
}

interface Environment {
  readonly places: ReadonlyMap<Variable | string, Place>;
  readonly outer: Environment | undefined;
}

interface Place extends Piece, Pick<ItemCode, 'sources' | 'dropped'> {
  readonly environment: Environment | undefined;
  /** The paths on which it has been followed. */
  readonly followed: Set<string>;
}

/** All the members of a module. */
const everything = '*';

/** What is wanted of a term: its member of this key, or its result for this argument. */
type Step = string | Place;

const nameOf = (variable: Variable): Variable | string => (variable.symbol ? symbolKey(variable.symbol) : variable);

const placeOf = (around: Omit<Place, 'followed'>, changes: Partial<Place> = {}): Place => ({
  ...around,
  ...changes,
  followed: new Set(),
});

function find(variable: Variable, environment: Environment | undefined): Place | undefined {
  const name = nameOf(variable);
  while (environment && !environment.places.has(name)) environment = environment.outer;
  return environment?.places.get(name);
}

/** The environment of `around`, with the names of these groups. */
function extended(
  around: Omit<Place, 'followed'>,
  groups: readonly Pick<Term & { kind: 'let' }, 'bindings' | 'recursive'>[],
): Environment {
  const places = new Map<Variable | string, Place>();
  const environment = { places, outer: around.environment };
  for (const { bindings, recursive } of groups) {
    const source = around.sources?.get(bindings[0]) ?? around.source;
    for (const binding of bindings) {
      const place = placeOf(around, { source, term: binding.value, owner: { binding, recursive }, environment });
      for (const variable of variablesOf(binding.pattern)) places.set(nameOf(variable), place);
    }
  }
  return environment;
}

export class Reach {
  /** The items at the top level whose definitions have been looked up. */
  readonly items = new Map<MlDefinition['checked'], { definition: MlDefinition; environment: Environment }>();
  private readonly budget = new Budget(limits.searchSteps, 'steps of the search for what a definition uses');
  private readonly pending: [Place, readonly Step[]][] = [];

  constructor(
    private readonly scope: MlScope,
    private readonly visitor: Visitor,
  ) {}

  /** Starts from a name in the item. */
  addName(source: MlDefinition, reference: Reference): void {
    const term = read(source.item.syntax.phrase, reference);
    this.pending.push([placeOf({ source, term, environment: undefined }), []]);
  }

  /** Starts from all of an item. */
  addItem(source: MlDefinition): void {
    const { group } = codeOf(source);
    for (const binding of group?.bindings ?? []) {
      const owner = { binding, recursive: group!.recursive };
      this.pending.push([placeOf({ source, term: binding.value, owner, environment: undefined }), []]);
    }
  }

  /** It throws `OverBudget` if functors make too many ways to follow. */
  *explore(): Work<void> {
    for (const [place, path] of this.pending) {
      this.budget.charge(1 + path.length);
      if (path.every((step) => typeof step === 'string')) {
        if (place.followed.has(path.join('\n'))) continue;
        place.followed.add(path.join('\n'));
      }
      if (path.length > 0 || !place.owner) this.follow(place, path);
      else this.budget.charge(this.read(place));
      yield;
    }
    this.pending.length = 0;
  }

  /** Goes through the code of a value, and gives its size. */
  private read(place: Place): number {
    const { term, owner } = place;
    const nodes = nodesOf(owner!.binding.value === term ? [owner!.binding.pattern, term] : [term]);
    if (!this.visitor.enter(place, nodes)) return nodes.length;
    const groups = nodes.filter((node) => node.kind === 'let');
    const inside = placeOf(place, { environment: extended(place, groups) });
    for (const node of nodes) {
      const reference = referenceIn(node);
      // The code of a local name is among these nodes already.
      const isRead = reference?.members.length === 0 && inside.environment!.places.has(nameOf(reference.variable));
      if (reference && !isRead) this.lookUp(reference, [], inside);
    }
    return nodes.length;
  }

  /** Takes one step into a module. */
  private follow(place: Place, path: readonly Step[]): void {
    const { term } = place;
    const [step, ...rest] = path;
    const next = (inner: Term, wanted: readonly Step[], environment = place.environment): void =>
      void this.pending.push([placeOf(place, { term: inner, environment }), wanted]);
    if (term.kind === 'variable') this.lookUp(term, path, place);
    else if (term.kind === 'apply')
      next(term.callee, [...term.args.map((arg) => placeOf(place, { term: arg })), ...path]);
    else if (term.kind === 'let') {
      const groups = [];
      let body: Term = term;
      for (; body.kind === 'let'; body = body.body) groups.push(body);
      next(body, path, extended(place, groups));
    } else if (term.kind === 'function') {
      const [parameter, ...others] = term.parameters;
      const body = others.length > 0 ? { ...term, parameters: others } : term.body;
      if (typeof step === 'string') return next(body, path);
      const places = new Map(variablesOf(parameter).map((variable) => [nameOf(variable), step]));
      next(body, rest, { places, outer: place.environment });
    } else if (term.kind === 'operation' && term.operation.name === 'structure') {
      if (typeof step === 'string' && step !== everything && !term.operation.keys.includes(step))
        this.lacks(step, place);
      for (const [index, key] of term.operation.keys.entries()) {
        const member = term.args[index];
        if (member.kind === 'variable' && (step === key || step === everything)) this.lookUp(member, rest, place);
      }
    }
  }

  /** A member of a functor's body is left out if it has an error, or uses a definition that has one. */
  private lacks(key: string, { dropped = [] }: Place): void {
    const item = dropped.findLast(({ checked }) => checked.exports.has(key));
    if (item && codeOf(item).broken) return this.visitor.fault(item);
    if (item) this.addItem(item);
    this.visitor.fault(key.replace(/^\w+ /, ''));
  }

  private lookUp(reference: Reference, wanted: readonly Step[], user: Place): void {
    const { variable, members } = reference;
    const local = find(variable, user.environment);
    const isModule =
      (members.at(-1)?.startsWith('module ') ?? variable.symbol?.namespace === 'module') && wanted.length === 0;
    const rest = isModule ? [everything] : wanted;
    if (local) this.pending.push([local, [...members, ...rest]]);
    else if (variable.symbol) this.lookUpGlobal(variable, [...members, ...rest], user);
  }

  private lookUpGlobal(start: Variable, whole: readonly Step[], user: Place): void {
    const keysOf = (steps: readonly Step[]): string[] => steps.filter((step) => typeof step === 'string');
    const end = whole.findIndex((step) => typeof step !== 'string' || step === everything);
    const members = keysOf(end < 0 ? whole : whole.slice(0, end));
    const resolved = resolve(this.scope, { variable: start, members });
    if ('lacking' in resolved) return this.visitor.fault(resolved.lacking);
    const { variable } = resolved.reference;
    const path = [...resolved.reference.members, ...whole.slice(members.length)];
    if (!variable.symbol) return;
    this.visitor.mention(variable.symbol, keysOf(path), user);
    if (isFromLibrary(variable.symbol)) {
      // A functor of the library may use any member of its argument.
      for (const step of path) if (typeof step !== 'string') this.pending.push([step, [everything]]);
    } else if (resolved.module) {
      for (const key of resolved.module.keys()) this.lookUp({ variable, members: [key] }, [], user);
    } else {
      const definer = resolved.definer ?? definerOf(this.scope, variable.symbol);
      if (!definer) return this.visitor.fault(variable.name);
      const place = find(variable, this.environmentOf(definer));
      if (place) this.pending.push([place, path]);
    }
  }

  private environmentOf(definition: MlDefinition): Environment {
    if (!this.items.has(definition.checked)) {
      const { group, sources, dropped, broken } = codeOf(definition);
      if (broken) this.visitor.fault(definition);
      const around = {
        source: definition,
        term: group?.bindings[0].value as Term,
        environment: undefined,
        sources,
        dropped,
      };
      this.items.set(definition.checked, { definition, environment: extended(around, group ? [group] : []) });
    }
    return this.items.get(definition.checked)!.environment;
  }
}

/**
 * Which items a query must run: those that it uses, and those that may change the state that it uses. The graph grows
 * down the file with the queries, so that each item is looked at once however many queries there are.
 */
import { isFromLibrary, type ItemIdentity, type SourceFile } from '../../../../core/symbol';
import type { Checked } from '../../../../core/system';
import { testAround } from '../../../../core/testing';
import type { Work } from '../../../../core/work';
import { evaluatedTerm } from '../../../../language/syntax/walk';
import type { MlDefinition } from '../../item/checked-item';
import type { MlScope } from '../../names/exports';
import { definerOf, isInFunctor, lacks, resolve } from '../link/item-code';
import { summaryOf, type Summary } from './summary';
import { undecided, type Verdict } from './verdict';

/** Mutable values that are needed together, because some item may change one of them while it looks at another. */
export class Region {
  /** Those that may change it and have not run. */
  writers: Node[] = [];
  /** The position of the last one that has run. */
  lastWrite = -1;
  /** The first one that cannot run, or has not ended. */
  obstacle: { readonly writer: Node; readonly verdict: Verdict } | undefined;
  private mergedInto: Region | undefined;
  private size = 1;

  /** As in union-find. */
  get root(): Region {
    return this.mergedInto ? (this.mergedInto = this.mergedInto.root) : this;
  }

  block(writer: Node, verdict: Verdict): void {
    if (!this.obstacle || writer.position! < this.obstacle.writer.position!) this.obstacle = { writer, verdict };
  }

  static merge(regions: readonly Region[]): Region {
    const [root, ...others] = rootsOf(regions).sort((a, b) => b.size - a.size);
    for (const other of others) {
      other.mergedInto = root;
      root.size += other.size;
      for (const writer of other.writers) root.writers.push(writer);
      root.lastWrite = Math.max(root.lastWrite, other.lastWrite);
      if (other.obstacle) root.block(other.obstacle.writer, other.obstacle.verdict);
    }
    return root;
  }
}

export const rootsOf = (regions: readonly Region[]): Region[] => [...new Set(regions.map(({ root }) => root))];

/** An item that reaches more has them merged, which keeps the graph linear in size. */
const mostRegions = 64;

export interface Node {
  readonly definition: MlDefinition;
  readonly summary: Summary;
  readonly uses: readonly Node[];
  /** The modules that its names have led through. */
  readonly passed: readonly ItemIdentity[];
  /** Why it cannot run, in words that follow "because". */
  readonly fault: string | undefined;
  /** Its own code or the code that it uses changes, or makes, something mutable. */
  readonly reachesWrite: boolean;
  readonly reachesAllocation: boolean;
  /** Running it may change something, perhaps by calling a function that an earlier item has stored. */
  readonly mayWrite: boolean;
  readonly mayStoreFunction: boolean;
  readonly reachesSubmittedState: boolean;
  /** The state of other items that it reaches; and that, with its own. */
  readonly reads: readonly Region[];
  readonly regions: readonly Region[];
  /** Its turn in a run of everything. It is worked out only if a query uses state. */
  position?: number;
  hasRun?: boolean;
  /** What a query that needs it answers, if it or an item that it uses has not ended. */
  obstacle?: Verdict;
}

interface Uses {
  readonly definitions: MlDefinition[];
  readonly passed: ItemIdentity[];
  fault?: string;
}

export const isWriter = ({ summary, mayWrite, regions }: Node): boolean =>
  summary.runsCode && mayWrite && regions.length > 0;

const isSubmitted = ({ definition: { scope } }: Pick<Node, 'definition'>): boolean =>
  scope.testing?.submission?.holds(scope.identity.file) ?? false;

function usesOf(scope: MlScope, { references }: Summary): Uses {
  const uses: Uses = { definitions: [], passed: [] };
  for (const written of references) {
    const resolved = resolve(scope, written, (module) => uses.passed.push(module.scope.identity));
    if ('lacking' in resolved) {
      uses.fault ??= lacks(resolved, written);
      continue;
    }
    const { name, symbol } = resolved.reference.variable;
    if (!symbol || isFromLibrary(symbol)) continue;
    const definer = resolved.definer ?? definerOf(scope, symbol);
    if (!definer) uses.fault ??= `\`${name}\` has no definition that Weft can run`;
    else if (definer.item.syntax.phrase.kind === 'module-start') uses.fault ??= `\`${name}\` is a functor's parameter`;
    else uses.definitions.push(definer);
  }
  return uses;
}

export class Graph {
  private readonly nodes = new Map<Checked, Node>();
  private readonly libraryStates = new Map<string, Region>();
  private readonly placedFiles = new Set<SourceFile>();
  private lastPlaced: ItemIdentity | undefined;
  private positions = 0;

  /** `nameOf` says how a message calls an item. */
  constructor(private readonly nameOf: (definition: MlDefinition) => string) {}

  /** Adds the item and all that it uses. `scope` is that of the query. */
  *add(scope: MlScope, root: MlDefinition): Work<Node> {
    const pending: { definition: MlDefinition; summary?: Summary; uses?: Uses }[] = [{ definition: root }];
    while (pending.length > 0) {
      const next = pending.at(-1)!;
      const { definition, summary, uses } = next;
      if (this.nodes.has(definition.checked)) pending.pop();
      else if (summary && uses) this.finish(definition, summary, uses);
      else {
        next.summary = summaryOf(definition);
        next.uses = usesOf(scope, next.summary);
        for (const used of next.uses.definitions.toReversed()) pending.push({ definition: used });
        yield;
      }
    }
    return this.nodes.get(root.checked)!;
  }

  /** Gives positions to the items above the query and to the query, and tells each region of its writers. */
  *placeUpTo(query: Node, scope: MlScope): Work<void> {
    const { file } = scope.identity;
    this.placedFiles.add(file);
    for (const definition of scope.above(this.lastPlaced)) {
      this.placedFiles.add(definition.scope.identity.file);
      // The queries of another test leave no trace.
      if (!definition.checked.query || testAround(definition.scope) === testAround(scope))
        yield* this.place(scope, definition, !isSubmitted({ definition }));
      this.lastPlaced = definition.scope.identity;
    }
    yield* this.place(scope, query.definition, true);
  }

  /** What fails in another file stops only its own users, and the queries of another file do not run. */
  private *place(scope: MlScope, definition: MlDefinition, isOwn: boolean): Work<void> {
    const { checked, item } = definition;
    if (checked.query && (!isOwn || !evaluatedTerm(item.syntax.phrase))) return;
    const node = yield* this.add(scope, definition);
    if (node.position !== undefined) return;
    for (const { definition: used } of node.uses) yield* this.placeFile(scope, used.scope.identity.file);
    node.position = this.positions++;
    if (!isWriter(node) || (!checked.query && isInFunctor(definition))) return;
    // What a submission does at its top level is run for its own state, and never just for that of the tests.
    if (isSubmitted(node) && !node.reachesSubmittedState) return;
    const region = Region.merge(node.regions);
    if (node.fault === undefined) region.writers.push(node);
    else if (isOwn && !checked.query) region.block(node, undecided(`not run, because ${node.fault}`));
  }

  private *placeFile(scope: MlScope, file: SourceFile): Work<void> {
    if (this.placedFiles.has(file)) return;
    this.placedFiles.add(file);
    const closer = scope.implementationOf(file);
    for (const definition of closer ? [...closer.scope.above(), closer] : [])
      yield* this.place(scope, definition, false);
  }

  private finish(definition: MlDefinition, summary: Summary, { definitions, passed, fault }: Uses): void {
    const uses = [...new Set(definitions.map(({ checked }) => this.nodes.get(checked)!))];
    const { runsCode, hasMutable, hasFunction, hasHidden } = summary;
    const reachesWrite = summary.writes || uses.some((use) => use.reachesWrite);
    const reachesAllocation = summary.allocates || uses.some((use) => use.reachesAllocation);
    const holdsState = runsCode && (hasMutable || (hasFunction && reachesWrite) || (hasHidden && reachesAllocation));
    const reached = rootsOf([
      ...uses.flatMap(({ regions }) => regions),
      ...[...summary.states].map((state) => this.stateNamed(state)),
    ]);
    const reads = reached.length > mostRegions ? [Region.merge(reached)] : reached;
    this.nodes.set(definition.checked, {
      definition,
      summary,
      uses,
      passed,
      fault: summary.broken ? this.faultOf(definition) : (fault ?? uses.find((use) => use.fault)?.fault),
      reachesWrite,
      reachesAllocation,
      mayWrite: reachesWrite || uses.some((use) => use.mayWrite || use.mayStoreFunction),
      mayStoreFunction: holdsState && (hasFunction || hasHidden),
      reachesSubmittedState:
        (holdsState && isSubmitted({ definition })) || uses.some((use) => use.reachesSubmittedState),
      reads,
      regions: holdsState ? [...reads, new Region()] : reads,
    });
  }

  private faultOf(definition: MlDefinition): string {
    return definition.checked.query ? 'a type that it uses has an error' : `${this.nameOf(definition)} has an error`;
  }

  private stateNamed(name: string): Region {
    if (!this.libraryStates.has(name)) this.libraryStates.set(name, new Region());
    return this.libraryStates.get(name)!;
  }
}

/** The items that the query needs and that have not run, in an order in which they can. */
export function stillToRun(query: Node): Node[] {
  const writers = rootsOf(query.regions).flatMap((region) => region.writers);
  const ordered: Node[] = [];
  const seen = new Set([query]);
  const pending = [...query.uses, ...writers].map((node) => ({ node, isReady: false })).reverse();
  for (let next; (next = pending.pop());) {
    const { node, isReady } = next;
    if (isReady) ordered.push(node);
    else if (!node.hasRun && !seen.has(node)) {
      seen.add(node);
      pending.push({ node, isReady: true });
      for (const use of node.uses.toReversed()) pending.push({ node: use, isReady: false });
    }
  }
  return query.position === undefined ? ordered : ordered.sort((a, b) => a.position! - b.position!);
}

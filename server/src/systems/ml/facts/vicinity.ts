/** What an item has written around a place in it: the `open`s, structures, signatures and functors that it is inside. */
import { keyOf } from '../../../core/facts';
import { encloses, touches, type Span } from '../../../core/span';
import type {
  Expr,
  FunctorParameter,
  ModuleExpr,
  ModulePath,
  ModuleTypeExpr,
  Name,
  Phrase,
} from '../../../language/syntax/tree';
import { children, expressionsOf } from '../../../language/syntax/walk';
import { ident } from '../../../language/types/path';
import type { Analysis } from '../analysis/analysis';
import { declaredNames } from '../names/declared-names';
import type { Local } from '../names/locals';
import { apply } from '../signatures/instance';
import { definitionOf, keysOf, memberAt, type Member, type Module, type ModuleType } from '../signatures/signature';

export type Bound = Member | { readonly kind: 'local'; readonly local: Local };

/** Names that are in scope from the offset `from` on, by their keys. */
export interface Layer {
  readonly from: number;
  keys(): Iterable<string>;
  get(key: string): Bound | undefined;
}

export const layerOfModule = (module: Module, from: number): Layer => ({
  from,
  keys: () => keysOf(module),
  get: (key) => memberAt(module, key),
});

export const layerOfNames = (names: ReadonlyMap<string, Bound>, from: number): Layer => ({
  from,
  keys: () => names.keys(),
  get: (key) => names.get(key),
});

/** The nodes that enclose the span, innermost first. */
export function nodesAround<Node extends Span>(
  roots: readonly Node[],
  inside: (node: Node) => readonly Node[],
  span: Span,
): Node[] {
  const path: Node[] = [];
  for (let candidates = roots; ;) {
    const next = candidates.find((candidate) => encloses(candidate, span));
    if (!next) return path.reverse();
    path.push(next);
    candidates = inside(next);
  }
}

/** The module that a path in the item has led to. */
export function moduleOfPath(analysis: Analysis, path: ModulePath): Module | undefined {
  if (path.argument) {
    const [functor, argument] = [moduleOfPath(analysis, path.module!), moduleOfPath(analysis, path.argument)];
    return functor?.type.kind === 'functor' && argument ? apply(functor, argument) : undefined;
  }
  const meaning = analysis.recording.meanings.get(path);
  return meaning?.kind === 'module' ? meaning.member.module : undefined;
}

export class Vicinity {
  /** Outermost first. The locals of expressions are not among them. */
  readonly layers: Layer[] = [];
  /** The innermost `struct … end` or `sig … end`, and what a signature or a functor asks of it. */
  block:
    | { readonly kind: 'structure' | 'signature'; readonly phrases: readonly Phrase[]; readonly asked?: ModuleType }
    | undefined;

  constructor(
    private readonly analysis: Analysis,
    private readonly offset: number,
  ) {
    this.enterPhrase(analysis.item.syntax.phrase);
  }

  private has<Node extends Span>(node: Node | undefined): node is Node {
    return node !== undefined && touches(node, this.offset);
  }

  private enterPhrase(phrase: Phrase): void {
    switch (phrase.kind) {
      case 'definition':
      case 'expression':
      case 'query':
      case 'unsupported':
        return this.enterExpressions(expressionsOf(phrase));
      case 'types':
        return phrase.recursive ? this.declare(phrase, phrase.start) : undefined;
      case 'open':
      case 'include':
        return this.enterModule(phrase.module);
      case 'module':
        this.addParameters(phrase.parameters);
        this.enterModuleType(phrase.annotation);
        return this.enterModule(phrase.body, this.meantBy(phrase.annotation));
      case 'module-start':
        this.addParameters([...phrase.parameters, ...phrase.inner]);
        return this.enterModuleType(phrase.annotation);
      case 'module-type':
        return this.enterModuleType(phrase.definition);
      case 'include-signature':
        return this.enterModuleType(phrase.signature);
      case 'exception':
      case 'value':
      case 'module-end':
      case 'nothing':
        return;
    }
  }

  private enterExpressions(roots: readonly Expr[]): void {
    const { offset } = this;
    // A structure in the phrase of a `let module` is entered as a phrase.
    const inside = (expr: Expr): readonly Expr[] => (expr.kind === 'let-phrase' ? [expr.body] : children(expr));
    for (const expr of nodesAround(roots, inside, { start: offset, end: offset }).reverse()) {
      if (expr.kind === 'open' && expr.module.end < offset) this.open(expr.module, expr.start);
      else if (expr.kind !== 'let-phrase') continue;
      else if (expr.phrase.end < offset) this.declare(expr.phrase, expr.phrase.end);
      else this.enterPhrase(expr.phrase);
    }
  }

  private enterModule(node: ModuleExpr | undefined, asked?: ModuleType): void {
    if (!this.has(node)) return;
    switch (node.kind) {
      case 'structure':
        return this.enterBlock({ ...node, asked });
      case 'functor':
        this.addParameters(node.parameters);
        return this.enterModule(node.body);
      case 'apply': {
        const functor = this.typeOfModule(node.functor);
        this.enterModule(node.functor);
        return this.enterModule(node.argument, functor?.kind === 'functor' ? functor.parameter?.type : undefined);
      }
      case 'group':
        this.enterModuleType(node.annotation);
        return this.enterModule(node.inner, this.meantBy(node.annotation) ?? asked);
      case 'path':
      case 'broken':
        return;
    }
  }

  private enterModuleType(node: ModuleTypeExpr | undefined): void {
    if (!this.has(node)) return;
    switch (node.kind) {
      case 'signature':
        return this.enterBlock(node);
      case 'functor':
        this.addParameters(node.parameters);
        return this.enterModuleType(node.result);
      case 'with':
      case 'group':
        return this.enterModuleType(node.inner);
      case 'type-of':
        return this.enterModule(node.module);
      case 'path':
      case 'broken':
        return;
    }
  }

  private enterBlock(block: NonNullable<Vicinity['block']>): void {
    this.block = block;
    for (const phrase of block.phrases) {
      if (phrase.end < this.offset) this.declare(phrase, phrase.end);
      else if (this.has(phrase)) return this.enterPhrase(phrase);
    }
  }

  private addParameters(parameters: readonly FunctorParameter[]): void {
    for (const { name, annotation, end } of parameters) {
      if (name && end <= this.offset) this.addNames([{ namespace: 'module', name }], end);
      else this.enterModuleType(annotation);
    }
  }

  /** Brings into scope what the phrase declares or opens. */
  private declare(phrase: Phrase, from: number): void {
    if ((phrase.kind === 'open' || phrase.kind === 'include') && phrase.module.kind === 'path')
      return this.open(phrase.module.path, from);
    const type =
      phrase.kind === 'include-signature'
        ? this.meantBy(phrase.signature)
        : (phrase.kind === 'open' || phrase.kind === 'include') && this.typeOfModule(phrase.module);
    if (type) this.layers.push(layerOfModule({ path: ident('self'), type }, from));
    else this.addNames(declaredNames(phrase), from);
  }

  private open(path: ModulePath, from: number): void {
    const module = moduleOfPath(this.analysis, path);
    if (module) this.layers.push(layerOfModule(module, from));
  }

  private addNames(
    declared: readonly Pick<ReturnType<typeof declaredNames>[0], 'namespace' | 'name'>[],
    from: number,
  ): void {
    const names = new Map<string, Bound>();
    for (const { namespace, name } of declared) {
      const bound = this.boundBy(name);
      if (bound) names.set(keyOf(namespace, name.name), bound);
    }
    this.layers.push(layerOfNames(names, from));
  }

  private boundBy(name: Name): Bound | undefined {
    const { locals, meanings } = this.analysis.recording;
    const [local, meaning] = [locals.get(name)?.local, meanings.get(name)];
    if (local) return { kind: 'local', local };
    if (meaning?.kind === 'value') return meaning.value;
    if (meaning?.kind === 'module' || meaning?.kind === 'module-type') return meaning.member;
    return meaning?.kind === 'type' || meaning?.kind === 'constructor' || meaning?.kind === 'field'
      ? meaning
      : undefined;
  }

  /** The named signature that a module type is made from. Its constraints are left out. */
  private meantBy(node: ModuleTypeExpr | undefined): ModuleType | undefined {
    if (node?.kind === 'with' || node?.kind === 'group') return this.meantBy(node.inner);
    const meaning = node?.kind === 'path' ? this.analysis.recording.meanings.get(node.path) : undefined;
    return meaning?.kind === 'module-type' ? definitionOf(meaning.member) : undefined;
  }

  /** For an application, the functor's result as it is declared. */
  private typeOfModule(node: ModuleExpr): ModuleType | undefined {
    if (node.kind === 'path') return moduleOfPath(this.analysis, node.path)?.type;
    if (node.kind === 'group') return node.annotation ? this.meantBy(node.annotation) : this.typeOfModule(node.inner);
    if (node.kind !== 'apply') return this.analysis.recording.structures.get(node);
    const functor = this.typeOfModule(node.functor);
    return functor?.kind === 'functor' ? definitionOf(functor.result) : undefined;
  }
}

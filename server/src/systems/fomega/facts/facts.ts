import type { Binder, Call, Facts, Note, Role, Target, Typed, Use } from '../../../core/facts';
import { spanOf } from '../../../core/span';
import { docCommentBefore } from '../../../core/trivia';
import type { Reconstruction } from '../infer/item';
import { builtins, classifier, keyFor, libraryTarget, namespaceOf } from '../library';
import { tokensOf } from '../syntax/lexer';
import { isTypeName, isTypeNode, type Binding, type Name, type Node, type NodeOf } from '../syntax/tree';
import { nodesOf } from '../syntax/walk';
import type { Printer } from '../types/print';
import type { Scheme } from '../types/scheme';
import { resolve } from '../types/substitute';
import { isArrow, type Kinded, type Type } from '../types/type';
import { ifSmallEnough, printersFor } from './display';
import { hintsOf } from './hints';

type NameNode = NodeOf<'variable' | 'typeName'>;

export function roleOf({ name, origin }: Pick<Binding, 'name' | 'origin'>, type: Type | undefined): Role {
  if (isTypeName(name)) return 'type';
  if (origin === 'parameter') return 'parameter';
  let shape = type;
  while (shape?.tag === 'binder' || shape?.tag === 'unknown') {
    if (shape.tag === 'binder' && shape.quantifier !== 'forall') break;
    shape = shape.tag === 'binder' ? shape.body : shape.cell.solution;
  }
  return shape && isArrow(shape) ? 'function' : 'variable';
}

export const factsOf = (reconstruction: Reconstruction): Facts => new Gatherer(reconstruction).facts();

class Gatherer {
  private readonly printer: () => Printer;
  private readonly binders = new Map<Binding, Binder>();
  private readonly types: Typed[] = [];

  constructor(private readonly reconstruction: Reconstruction) {
    this.printer = printersFor(reconstruction);
  }

  facts(): Facts {
    const { inference, exported } = this.reconstruction;
    const { syntax, text } = inference.item;
    const phrase = syntax.phrase!;
    const nodes = nodesOf(phrase);
    if ('binding' in phrase) {
      const comments = tokensOf(text.slice(0, phrase.start)).filter(({ kind }) => kind === 'comment');
      const doc = docCommentBefore(text, comments, phrase.start);
      this.bind(phrase.binding, exported, { key: keyFor(phrase.binding.name), doc });
    }
    for (const binding of syntax.bindings) {
      const visible = { start: binding.visible.start, end: Math.min(binding.visible.end, text.length) };
      this.bind(binding, inference.context.get(binding), { visible });
    }
    for (const node of nodes) this.describe(node);
    return {
      types: this.types,
      binders: [...this.binders.values()],
      uses: nodes.flatMap((node) => (node.tag === 'variable' || node.tag === 'typeName' ? this.use(node) : [])),
      hints: hintsOf(this.reconstruction, nodes, this.printer),
      calls: this.calls(nodes),
      nodes: [phrase, ...nodes].filter(({ start, end }) => start < end).map(spanOf),
    };
  }

  private bind(binding: Binding, scheme: Scheme | undefined, details: Partial<Binder>): void {
    const { name, start, end } = binding;
    if (scheme && start < end) {
      this.types.push(isTypeName(name) ? this.ofType(binding, scheme) : this.ofTerm(binding, scheme.type, name));
    }
    if (name === '_') return;
    const namespace = isTypeName(name) && binding.origin !== 'definition' ? 'type-variable' : namespaceOf(name);
    const type = scheme && (() => classifier(name, scheme, this.printer()));
    this.binders.set(binding, { start, end, name, namespace, role: roleOf(binding, scheme?.type), type, ...details });
  }

  private describe(node: Node): void {
    const { judged, context, imports } = this.reconstruction.inference;
    const found = judged.get(node);
    if (!found || node.start === node.end) return;
    if (isTypeNode(node)) {
      this.types.push(this.ofType(node, found));
    } else if (node.tag === 'variable') {
      const { name, binding } = node;
      const scheme = binding ? context.get(binding) : imports.get(name);
      const general = scheme && (() => classifier(name, scheme, binding && this.printer()));
      this.types.push({ ...this.ofTerm(node, found.type, name), general });
    } else {
      this.types.push(this.ofTerm(node, found.type));
      for (const [label, type] of this.labelsOf(node, found.type))
        this.types.push(this.ofTerm(label, type, label.name));
    }
  }

  private labelsOf(node: Node, type: Type): [Name, Type][] {
    if (node.tag === 'projection') return /^[a-z]/i.test(node.label.name) ? [[node.label, type]] : [];
    if (node.tag !== 'record') return [];
    return node.fields.map(({ label, value }) => [label, this.reconstruction.inference.judged.get(value)!.type]);
  }

  private ofTerm(place: Node | Name, type: Type, label?: string): Typed {
    return { ...spanOf(place), label, type: () => this.printer().type(type) };
  }

  private ofType(place: Node | Name, { type, kind }: Kinded): Typed {
    const written = (): string => this.reconstruction.inference.quote(place).slice(1, -1);
    const notes = (): Note[] => {
      const normal = this.printer().type(type);
      return normal === written() || normal === '?' ? [] : ['Its normal form is', { code: normal }];
    };
    return { ...spanOf(place), type: () => `${written()} :: ${this.printer().kind(kind)}`, notes };
  }

  private use(node: NameNode): Use {
    const { name, binding } = node;
    const binder = binding && this.binders.get(binding);
    if (binder) return { ...spanOf(node), name, namespace: binder.namespace, target: { binder } };
    const exported = this.reconstruction.inference.scope.lookup(keyFor(name));
    const builtin = builtins.get(name);
    const target: Target | undefined = exported ? { key: keyFor(name) } : builtin && { library: libraryTarget(name) };
    const role = roleOf({ name, origin: 'definition' }, (exported ?? builtin)?.type);
    return { ...spanOf(node), name, namespace: namespaceOf(name), target, role };
  }

  /** Type arguments count as part of the function, so `cons [Nat]` has two parameters. */
  private calls(nodes: readonly Node[]): Call[] {
    const callees = new Set<Node>(nodes.flatMap((node) => ('callee' in node ? [node.callee] : [])));
    return nodes.flatMap((node) => {
      if (callees.has(node) || !('callee' in node || node.tag === 'variable')) return [];
      const given = [];
      let callee: Node = node;
      for (; callee.tag === 'application'; callee = callee.callee) given.unshift(spanOf(callee.argument));
      const type = this.reconstruction.inference.judged.get(callee)?.type;
      return type ? { callee: spanOf(callee), arguments: given, signature: () => this.signature(type) } : [];
    });
  }

  private signature(type: Type): string[] {
    const printer = this.printer();
    const parts = ifSmallEnough((budget) => {
      const parameters: string[] = [];
      let rest = resolve(type, budget);
      for (; isArrow(rest); rest = resolve(rest.right, budget)) {
        parameters.push(printer.parameter(rest.left));
      }
      return [...parameters, printer.type(rest)];
    });
    return parts ?? [];
  }
}

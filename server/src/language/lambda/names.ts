/** Binders and their uses, for the systems that have no ML checker to find them. */
import type { Binder, Role, Use } from '../../core/facts';
import { inSourceOrder, spanOf, type Span } from '../../core/span';
import type { Item } from '../../core/system';
import { docCommentBefore } from '../../core/trivia';
import type { Binding, Case, Expr, ItemSyntax, Path, Pattern } from '../syntax/tree';
import { boundNames, children, descendants, expressionsOf, subpatterns, ungrouped } from '../syntax/walk';

export interface ItemNames {
  readonly binders: readonly Binder[];
  /** One with no target is not bound in the item. */
  readonly uses: readonly Use[];
  readonly nodes: readonly Span[];
  /** Those that its patterns match. */
  readonly constructors: ReadonlySet<string>;
}

type Task = Expr | (() => void);

/** `Stdlib.fst` is `fst`. */
function qualifiedName({ module, name }: Path): string {
  const prefix = module && qualifiedName(module);
  return prefix && prefix !== 'Stdlib' ? `${prefix}.${name}` : name;
}

const roleOf = ({ parameters, body }: Binding): Role =>
  parameters.length > 0 || ['fun', 'function'].includes(ungrouped(body).kind) ? 'function' : 'variable';

class Resolver {
  readonly binders: Binder[] = [];
  readonly uses: Use[] = [];
  readonly nodes: Span[] = [];
  readonly constructors = new Set<string>();
  private readonly visible = new Map<string, Binder[]>();

  run(tasks: readonly Task[]): void {
    const pending = tasks.toReversed();
    for (let task = pending.pop(); task; task = pending.pop()) {
      if (typeof task === 'function') task();
      else for (const next of this.visit(task).toReversed()) pending.push(next);
    }
  }

  /** A name that the alternatives of an or-pattern repeat is one binder. */
  declare(
    pattern: Pattern,
    { role, visible, doc }: Pick<Binder, 'role' | 'visible' | 'doc'>,
    exported = false,
  ): Binder[] {
    const declared = new Map<string, Binder>();
    for (const part of descendants([pattern], subpatterns))
      if (part.kind === 'construct' && !part.path.module) this.constructors.add(part.path.name);
    for (const { name, start, end } of boundNames(pattern)) {
      const binder = declared.get(name);
      if (binder) this.uses.push({ start, end, name, namespace: 'value', target: { binder } });
      else
        declared.set(name, {
          start,
          end,
          name,
          namespace: 'value',
          role,
          visible,
          doc,
          key: exported ? name : undefined,
        });
    }
    for (const binder of declared.values()) this.binders.push(binder);
    return [...declared.values()];
  }

  under(binders: readonly Binder[], inside: readonly Task[]): Task[] {
    const open = (binder: Binder): void => {
      if (!this.visible.has(binder.name)) this.visible.set(binder.name, []);
      this.visible.get(binder.name)!.push(binder);
    };
    return [() => binders.forEach(open), ...inside, () => binders.forEach(({ name }) => this.visible.get(name)!.pop())];
  }

  abstraction({ parameters, body }: Pick<Binding, 'parameters' | 'body'>): Task[] {
    const details = { role: 'parameter', visible: spanOf(body) } as const;
    const binders = parameters.flatMap((pattern) => this.declare(pattern, details));
    return this.under(binders, [body]);
  }

  private cases(cases: readonly Case[]): Task[] {
    return cases.flatMap(({ pattern, guard, body }) => {
      const visible = { start: pattern.end, end: body.end };
      return this.under(this.declare(pattern, { role: 'variable', visible }), guard ? [guard, body] : [body]);
    });
  }

  private visit(expr: Expr): readonly Task[] {
    this.nodes.push(spanOf(expr));
    switch (expr.kind) {
      case 'variable': {
        const { start, end } = expr.path;
        const name = qualifiedName(expr.path);
        const binder = expr.path.module ? undefined : this.visible.get(name)?.at(-1);
        this.uses.push({ start, end, name, namespace: 'value', target: binder && { binder } });
        return [];
      }
      case 'fun':
        return this.abstraction(expr);
      case 'function':
        return this.cases(expr.cases);
      case 'match':
      case 'try':
        return [expr.kind === 'match' ? expr.subject : expr.body, ...this.cases(expr.cases)];
      case 'for':
        return [expr.from, expr.to, ...this.abstraction({ parameters: [expr.counter], body: expr.body })];
      case 'rec': {
        const pattern: Pattern = { ...spanOf(expr.name), kind: 'bind', name: expr.name };
        return this.under(this.declare(pattern, { role: 'variable', visible: spanOf(expr.body) }), [expr.body]);
      }
      case 'let':
      case 'let-operator': {
        const isRecursive = expr.kind === 'let' && expr.recursive;
        const visible = spanOf(isRecursive ? expr : expr.body);
        const binders = expr.bindings.flatMap((one) => this.declare(one.pattern, { role: roleOf(one), visible }));
        const values = expr.bindings.flatMap((binding) => this.abstraction(binding));
        return isRecursive
          ? this.under(binders, [...values, expr.body])
          : [...(expr.kind === 'let' ? [] : expr.operators), ...values, ...this.under(binders, [expr.body])];
      }
      case 'constant':
      case 'hole':
      case 'broken':
      case 'group':
      case 'construct':
      case 'apply':
      case 'labelled':
      case 'infix':
      case 'prefix':
      case 'cons':
      case 'let-phrase':
      case 'if':
      case 'sequence':
      case 'tuple':
      case 'list':
      case 'array':
      case 'record':
      case 'field':
      case 'index':
      case 'index-operator':
      case 'lazy':
      case 'while':
      case 'assert':
      case 'open':
      case 'annotated':
      case 'coerced':
        return children(expr);
    }
  }
}

export function namesIn({ text, syntax: { phrase, comments } }: Item<ItemSyntax>): ItemNames {
  const resolver = new Resolver();
  if (phrase.kind === 'definition') {
    const doc = docCommentBefore(text, comments, phrase.start);
    const visible = phrase.recursive ? spanOf(phrase) : undefined;
    const binders = phrase.bindings.flatMap((binding) =>
      resolver.declare(binding.pattern, { role: roleOf(binding), doc, visible }, true),
    );
    const values = phrase.bindings.flatMap((binding) => resolver.abstraction(binding));
    resolver.run(resolver.under(phrase.recursive ? binders : [], values));
  } else {
    if (phrase.kind === 'unsupported') {
      for (const name of phrase.values) resolver.declare({ ...name, kind: 'bind', name }, { role: 'variable' }, true);
    }
    const context = phrase.kind === 'query' && phrase.name === 'assert_has' ? phrase.context : [];
    const assumed = context.flatMap(({ name }) =>
      resolver.declare({ ...spanOf(name), kind: 'bind', name }, { role: 'variable', visible: spanOf(phrase) }),
    );
    resolver.run(resolver.under(assumed, expressionsOf(phrase)));
  }
  const { binders, uses, nodes, constructors } = resolver;
  return {
    binders: binders.sort(inSourceOrder),
    uses: uses.sort(inSourceOrder),
    nodes: [spanOf(phrase), ...nodes],
    constructors,
  };
}

/** The name, if the pattern is only a name or `_`. */
export function soleName(pattern: Pattern): (Span & { readonly name: string }) | undefined {
  while (pattern.kind === 'group' || pattern.kind === 'annotated') pattern = pattern.inner;
  if (pattern.kind === 'wildcard') return { ...spanOf(pattern), name: '_' };
  return pattern.kind === 'bind' ? pattern.name : undefined;
}

/** The judgement that the engine reached at each node, and the premises that it rests on. */
import type { Span } from '../../../core/span';
import type { Binding, Case, Expr, ExprOf, Path, Pattern } from '../../../language/syntax/tree';
import { children, ungrouped } from '../../../language/syntax/walk';
import { expand } from '../../../language/types/scheme';
import { unknownName, variable, type Type } from '../../../language/types/type';
import { freeContext, schemeOf, type Context, type Scheme } from './contexts';
import type { Subject } from './subject';
import { ruleOf, type Writer } from './wording';

/** A derivation that is worked out only as far as it is shown. A side condition has no rule. */
export interface Goal {
  readonly rule: string;
  readonly source: Span;
  judgement(): string;
  premises(): readonly Goal[];
}

const unknown = variable(0, unknownName);

export class Goals {
  private readonly analysis: Subject['analysis'];
  private readonly write: Writer;
  private readonly free: Context;
  /** An assumption is printed in every judgement above its binder. */
  private readonly shown = new Map<Scheme, string>();

  constructor(private readonly subject: Subject) {
    this.analysis = subject.analysis;
    this.write = subject.write;
    this.free = freeContext(this.analysis.inference.checker.environment.assumptions);
  }

  /** The conclusion of a top-level definition: its name has the scheme. */
  ofDefinition(binding: Binding, isRecursive: boolean): Goal {
    const { pattern } = binding;
    const scheme = pattern.kind === 'bind' ? this.analysis.recording.schemes.get(pattern.name) : undefined;
    const type = scheme ?? { type: this.analysis.recording.patterns.get(pattern) ?? unknown, quantified: [] };
    return {
      rule: isRecursive ? 'Rec' : type.quantified.length > 0 ? 'Gen' : 'Def',
      source: binding,
      judgement: () => `⊢ ${this.write.source(pattern)} : ${this.show(type)}`,
      premises: () => [this.ofRightSide(binding)],
    };
  }

  of(written: Expr): Goal {
    const expr = ungrouped(written);
    if (expr.kind === 'fun') return this.ofFunction(expr, 0, this.typeOf(expr));
    if (expr.kind === 'apply') return this.ofApplication(expr);
    const rule = expr.kind === 'variable' && this.isPolymorphic(expr) ? 'Inst' : ruleOf(expr);
    const term = (): string => this.write.term(expr);
    return this.goal(rule, expr, this.contextOf(expr), term, this.typeOf(expr), () => this.premisesOf(expr));
  }

  private show(scheme: Scheme): string {
    const { naming } = this.analysis;
    const { node } = this.subject;
    const text =
      this.shown.get(scheme) ??
      this.write.scheme(scheme, naming.namesAt(node), (type, names) => naming.print(type, node, { names }));
    this.shown.set(scheme, text);
    return text;
  }

  private ofRightSide(binding: Binding): Goal {
    return binding.parameters.length > 0 ? this.ofFunction(binding, 0, this.typeOf(binding)) : this.of(binding.body);
  }

  /** The engine takes all the parameters at once, and the textbook one at a time. */
  private ofFunction(node: ExprOf<'fun'> | Binding, from: number, type: Type): Goal {
    const { parameters, body } = node;
    if (from === parameters.length) return this.of(body);
    const { start } = parameters[from];
    let context = this.contextOf(body);
    while (context && start <= context.assumption.name.start && context.assumption.name.end <= body.start)
      context = context.outer;
    const source = from === 0 ? node : { start, end: node.end };
    const term = (): string => this.write.function(node, from);
    return this.goal('Abs', source, context, term, type, () => [
      ...this.ofPattern(parameters[from]),
      this.ofFunction(node, from + 1, type.parts[1] ?? unknown),
    ]);
  }

  /** Likewise for arguments. */
  private ofApplication(call: ExprOf<'apply'>): Goal {
    const types = [this.typeOf(call.callee)];
    while (types.length < call.args.length) {
      const type = expand(types[types.length - 1]);
      types.push(type.kind === 'arrow' ? type.parts[1] : unknown);
    }
    types.push(this.typeOf(call));
    const applied = (count: number): Goal => {
      if (count === 0) return this.of(call.callee);
      const source = { start: call.start, end: call.args[count - 1].end };
      const term = (): string => this.write.source(source);
      const premises = (): Goal[] => [applied(count - 1), this.of(call.args[count - 1])];
      return this.goal('App', source, this.contextOf(call), term, types[count], premises);
    };
    return applied(call.args.length);
  }

  private premisesOf(expr: Expr): Goal[] {
    const all = (parts: readonly Expr[]): Goal[] => parts.map((part) => this.of(part));
    switch (expr.kind) {
      case 'variable':
        return this.ofOuterScheme(expr);
      case 'infix':
        return [this.ofOperator(expr.operator), ...all([expr.left, expr.right])];
      case 'prefix':
        return [this.ofOperator(expr.operator), this.of(expr.operand)];
      case 'construct':
        return expr.argument ? [this.ofMember(expr.path), this.of(expr.argument)] : [];
      case 'field':
        return [this.ofMember(expr.path), ...all(children(expr))];
      case 'record':
        return [
          ...all(expr.base ? [expr.base] : []),
          ...expr.fields.flatMap(({ path, value }) => [this.ofMember(path), this.of(value)]),
        ];
      case 'let':
        return [
          ...expr.bindings.flatMap((binding) => [...this.ofPattern(binding.pattern), this.ofRightSide(binding)]),
          this.of(expr.body),
        ];
      case 'function':
        return this.ofCases(expr.cases);
      case 'match':
        return [this.of(expr.subject), ...this.ofCases(expr.cases)];
      case 'try':
        return [this.of(expr.body), ...this.ofCases(expr.cases)];
      default:
        return all(children(expr));
    }
  }

  private ofCases(cases: readonly Case[]): Goal[] {
    return cases.flatMap(({ pattern, guard, body }) => [
      this.condition(pattern, this.analysis.recording.patterns.get(pattern)),
      ...(guard ? [this.of(guard)] : []),
      this.of(body),
    ]);
  }

  /** A plain name needs no premise: the context shows its type. */
  private ofPattern(pattern: Pattern): Goal[] {
    return pattern.kind === 'bind' ? [] : [this.condition(pattern, this.analysis.recording.patterns.get(pattern))];
  }

  private ofMember(path: Path): Goal {
    return this.condition(path, this.analysis.recording.instances.get(path));
  }

  private ofOperator(operator: ExprOf<'variable'>): Goal {
    return this.condition(operator, this.typeOf(operator), this.write.name(operator.path.name));
  }

  /** The context leaves out the items above and the library, so an instance of one of their names shows its scheme. */
  private ofOuterScheme(expr: ExprOf<'variable'>): Goal[] {
    const meaning = this.analysis.recording.meanings.get(expr.path);
    if (meaning?.kind !== 'value' || !this.isPolymorphic(expr)) return [];
    const judgement = (): string => `${this.write.term(expr)} : ${this.show(schemeOf(meaning.value.type, true))}`;
    return [{ rule: '', source: expr, judgement, premises: () => [] }];
  }

  private isPolymorphic(expr: ExprOf<'variable'>): boolean {
    const meaning = this.analysis.recording.meanings.get(expr.path);
    if (meaning?.kind === 'value') return schemeOf(meaning.value.type).quantified.length > 0;
    if (meaning?.kind !== 'local') return false;
    let context = this.contextOf(expr);
    while (context && context.assumption.name !== meaning.local.name) context = context.outer;
    return !!context && (context.assumption.quantified.length > 0 || expand(context.assumption.type).kind === 'forall');
  }

  private condition(source: Span, type = unknown, text?: string): Goal {
    const judgement = (): string => `${text ?? this.write.source(source)} : ${this.show({ type, quantified: [] })}`;
    return { rule: '', source, judgement, premises: () => [] };
  }

  private goal(
    rule: string,
    source: Span,
    context: Context,
    term: () => string,
    type: Type,
    premises: Goal['premises'],
  ): Goal {
    const judgement = (): string => {
      const lines = this.write.context(context, (assumed) => this.show(assumed), this.free);
      return `${lines.join(', ')} ⊢ ${term()} : ${this.show({ type, quantified: [] })}`.trimStart();
    };
    return { rule, source, judgement, premises };
  }

  private typeOf(node: Expr | Binding): Type {
    return this.analysis.recording.types.get(node) ?? unknown;
  }

  private contextOf(node: Expr): Context {
    return this.analysis.recording.contexts.get(node);
  }
}

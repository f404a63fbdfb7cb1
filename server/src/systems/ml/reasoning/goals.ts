/** The judgement that the engine reached at each node, and the premises that it rests on. */
import type { Span } from '../../../core/span';
import { definitionsIn, subjectsOf } from '../../../language/lambda/subject';
import type { Binding, Case, Expr, ExprOf, Path, Pattern } from '../../../language/syntax/tree';
import { children, takesArgument, ungrouped } from '../../../language/syntax/walk';
import { expand } from '../../../language/types/scheme';
import { resolve, unknownName, variable, type Type } from '../../../language/types/type';
import { freeContext, schemeOf, type Context, type Scheme } from './contexts';
import { isBinding, type Subject } from './subject';
import { ruleOf, type Writer } from './wording';

/** A derivation that is worked out only as far as it is shown. A side condition has no rule. */
export interface Goal {
  readonly rule: string;
  readonly source: Span;
  /** The judgement up to its colon, as in `x : int ⊢ x`. */
  subject(): string;
  type(): string;
  premises(): readonly Goal[];
}

const unknown = variable(0, unknownName);

export class Goals {
  private readonly analysis: Subject['analysis'];
  private readonly write: Writer;
  private readonly recursiveBindings: ReadonlySet<Binding>;
  private readonly free: Context;
  /** An assumption is printed in every judgement above its binder. */
  private readonly shown = new Map<Scheme, string>();

  constructor(private readonly subject: Subject) {
    this.analysis = subject.analysis;
    this.write = subject.write;
    this.recursiveBindings = new Set(
      definitionsIn(this.analysis.item.syntax.phrase).flatMap(({ recursive, bindings }) => (recursive ? bindings : [])),
    );
    this.free = freeContext(this.analysis.inference.checker.environment.assumptions);
  }

  /** The conclusion of a top-level definition: its name has the scheme. */
  ofDefinition(binding: Binding): Goal {
    const { pattern } = binding;
    const scheme = pattern.kind === 'bind' ? this.analysis.recording.schemes.get(pattern.name) : undefined;
    const type = scheme ?? { type: this.analysis.recording.patterns.get(pattern) ?? unknown, quantified: [] };
    return {
      rule: this.recursiveBindings.has(binding) ? 'Rec' : type.quantified.length > 0 ? 'Gen' : 'Def',
      source: binding,
      subject: () => `⊢ ${this.write.source(pattern)}`,
      type: () => this.show(type),
      premises: () => [this.ofRightSide(binding)],
    };
  }

  of(written: Expr): Goal {
    const expr = ungrouped(written);
    const whole = this.analysis.recording.withOptionals.get(expr);
    if (!whole) return this.byRule(expr, this.typeOf(expr));
    return this.ofExpression('Default', expr, this.typeOf(expr), () => [this.byRule(expr, whole)]);
  }

  private byRule(expr: Expr, type: Type): Goal {
    const { recording } = this.analysis;
    if (expr.kind === 'fun') return this.ofFunction(expr, 0, type);
    if (expr.kind === 'apply' && !recording.arrangements.has(expr)) return this.ofApplication(expr, type);
    const rule = expr.kind === 'variable' && this.isPolymorphic(expr) ? 'Inst' : ruleOf(expr, recording);
    return this.ofExpression(rule, expr, type, () => this.premisesOf(expr));
  }

  private ofExpression(rule: string, expr: Expr, type: Type, premises: Goal['premises']): Goal {
    return this.goal(rule, expr, this.contextOf(expr), () => this.write.term(expr), type, premises);
  }

  /** An argument for a parameter that must be polymorphic is generalised first. */
  private ofArgument(argument: Expr, callee: Type): Goal {
    const parameter = expand(callee).kind === 'arrow' ? resolve(expand(callee).parts[0]) : unknown;
    if (parameter.kind !== 'forall') return this.of(argument);
    return this.ofExpression('Poly', ungrouped(argument), parameter, () => [this.of(argument)]);
  }

  private show(scheme: Scheme): string {
    const { naming } = this.analysis;
    const { node } = this.subject;
    const text =
      this.shown.get(scheme) ??
      this.write.scheme(scheme, naming.namesAt(node), (type, names) => naming.describe(type, node, { names }));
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
    const parameter = parameters[from];
    if (!takesArgument(parameter))
      return this.goal('TypeAbs', source, context, term, type, () => [this.ofFunction(node, from + 1, type)]);
    return this.goal('Abs', source, context, term, type, () => [
      ...this.ofPattern(parameter.kind === 'labelled' ? parameter.inner : parameter),
      ...(parameter.kind === 'labelled' && parameter.fallback ? [this.of(parameter.fallback)] : []),
      this.ofFunction(node, from + 1, expand(type).parts[1] ?? unknown),
    ]);
  }

  /** Likewise for arguments. */
  private ofApplication(call: ExprOf<'apply'>, result: Type): Goal {
    const types = [this.typeOf(call.callee)];
    while (types.length < call.args.length) {
      const type = expand(types[types.length - 1]);
      types.push(type.kind === 'arrow' ? type.parts[1] : unknown);
    }
    types.push(result);
    const applied = (count: number): Goal => {
      if (count === 0) return this.of(call.callee);
      const source = { start: call.start, end: call.args[count - 1].end };
      const term = (): string => this.write.source(source);
      const premises = (): Goal[] => [applied(count - 1), this.ofArgument(call.args[count - 1], types[count - 1])];
      return this.goal('App', source, this.contextOf(call), term, types[count], premises);
    };
    return applied(call.args.length);
  }

  private premisesOf(expr: Expr): Goal[] {
    const all = (parts: readonly Expr[]): Goal[] => parts.map((part) => this.of(part));
    switch (expr.kind) {
      case 'variable':
        return this.ofOuterScheme(expr);
      case 'infix': {
        // With labels, `x |> f` is the call `f x`, in which the operator has no part.
        const { recording } = this.analysis;
        const isCall = recording.arrangements.has(expr) && ['|>', '@@'].includes(expr.operator.path.name);
        return [...(isCall ? [] : [this.ofOperator(expr.operator)]), ...all([expr.left, expr.right])];
      }
      case 'index-operator':
        return [this.ofOperator(expr.operator), ...all(children(expr).filter((part) => part !== expr.operator))];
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
      case 'let-operator':
        return [
          ...expr.bindings.flatMap((binding, index) => [
            this.ofOperator(expr.operators[index]),
            ...this.ofPattern(binding.pattern),
            this.ofRightSide(binding),
          ]),
          this.of(expr.body),
        ];
      case 'let-phrase':
        return [
          ...subjectsOf(expr.phrase).map((one) => (isBinding(one) ? this.ofRightSide(one) : this.of(one))),
          this.of(expr.body),
        ];
      case 'function':
        return this.ofCases(expr.cases);
      case 'match':
        return [this.of(expr.subject), ...this.ofCases(expr.cases)];
      case 'try':
        return [this.of(expr.body), ...this.ofCases(expr.cases)];
      case 'constant':
      case 'hole':
      case 'broken':
      case 'group':
      case 'apply':
      case 'labelled':
      case 'cons':
      case 'fun':
      case 'rec':
      case 'if':
      case 'sequence':
      case 'tuple':
      case 'list':
      case 'array':
      case 'index':
      case 'lazy':
      case 'while':
      case 'for':
      case 'assert':
      case 'open':
      case 'annotated':
      case 'coerced':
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
    const type = (): string => this.show(schemeOf(meaning.value.type, true));
    return [{ rule: '', source: expr, subject: () => this.write.term(expr), type, premises: () => [] }];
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
    const subject = (): string => text ?? this.write.source(source);
    return { rule: '', source, subject, type: () => this.show({ type, quantified: [] }), premises: () => [] };
  }

  private goal(
    rule: string,
    source: Span,
    context: Context,
    term: () => string,
    type: Type,
    premises: Goal['premises'],
  ): Goal {
    const subject = (): string => {
      const lines = this.write.context(context, (assumed) => this.show(assumed), this.free);
      return `${lines.join(', ')} ⊢ ${term()}`.trimStart();
    };
    return { rule, source, subject, type: () => this.show({ type, quantified: [] }), premises };
  }

  private typeOf(node: Expr | Binding): Type {
    return this.analysis.recording.types.get(node) ?? unknown;
  }

  private contextOf(node: Expr): Context {
    return this.analysis.recording.contexts.get(node);
  }
}

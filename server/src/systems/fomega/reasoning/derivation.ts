/**
 * The derivation that reconstruction found, by the rules of the paper. Types stand as they were written, and T-Eq
 * converts one wherever a rule needs it in another form.
 */
import type { ReasoningOptions } from '../../../core/reasoning';
import { encloses, spanOf } from '../../../core/span';
import type { Work } from '../../../core/work';
import { excerpt, roomFor, type Goal } from '../../../language/derivation/cut';
import type { Source } from '../eval/sources';
import type { Inference } from '../infer/inference';
import type { Reconstruction } from '../infer/item';
import { builtins } from '../library';
import type { Entry } from '../reduction/context';
import { TypeTrees } from '../reduction/from-type';
import { printTerm } from '../reduction/print';
import {
  close,
  fill,
  freeNames,
  hole,
  joined,
  omitted,
  open,
  sameTerm,
  tree,
  type Form,
  type Tree,
} from '../reduction/tree';
import { isTypeNode, type Binding, type Link, type NodeOf, type Term, type TypeExpr } from '../syntax/tree';
import { nodesOf } from '../syntax/walk';
import { Kinding, printContext } from './kinding';
import { builtinRules, type RuleName } from './rule-notes';
import { WrittenTypes } from './written-types';

/** How a rule derives a term: the type that it concludes, and its premises in the term's context. */
interface Conclusion {
  readonly rule: RuleName | 'T-Hole' | '?';
  readonly type: Tree;
  readonly premises?: (context: readonly Entry[]) => Goal[];
  /** The nodes inside the term that the rule takes in, as T-Succ does the name `succ`. */
  readonly covers?: readonly Term[];
}

const [nat, bool, unit] = ['Nat', 'Bool', 'Unit'].map((name) => tree('builtin', name));
const listOf = (element: Tree): Tree => tree('application', '', [tree('builtin', 'List'), element]);
const fieldOf = ({ parts }: Tree, label: string): Tree => parts.find(({ text }) => text === label)?.parts[0] ?? hole;

function ungrouped(term: Term): Exclude<Term, NodeOf<'group'>> {
  while (term.tag === 'group') term = term.inner;
  return term;
}

export class Deriver {
  private readonly inference: Inference;
  private readonly written: WrittenTypes;
  private readonly kinding: Kinding;
  private readonly conclusions = new Map<Term, Conclusion>();
  /** For each local name, what the rule for its binder assumes. */
  private readonly binders = new Map<Binding, () => Entry>();
  private readonly topLevelUses: NodeOf<'variable'>[] = [];
  private readonly topLevel = new Map<string, Entry>();

  constructor(
    reconstruction: Reconstruction,
    source: Source,
    private readonly options: ReasoningOptions,
  ) {
    const { item, failures, imports, judged } = (this.inference = reconstruction.inference);
    this.written = new WrittenTypes(reconstruction, source);
    this.kinding = new Kinding(this.written.kindOfUse, failures, options);
    for (const node of nodesOf(item.syntax.phrase!)) {
      if (node.tag === 'variable' && !node.binding && imports.has(node.name) && !this.isBuiltin(node))
        this.topLevelUses.push(node);
      if (judged.has(node) && !isTypeNode(node)) this.noteBinders(node as Term);
    }
  }

  /** Reconstruction judged the parts of a term before the term. In that order, a long chain needs no deep recursion. */
  *concludeAll(): Work<void> {
    for (const node of this.inference.judged.keys()) {
      if (!isTypeNode(node)) this.conclusionOf(node as Term);
      if (this.written.budget.shouldPause(5_000)) yield;
    }
  }

  root(subject: Term | TypeExpr): Goal {
    const { item, assumptions } = this.inference;
    const free = [...(assumptions ?? [])].map(([name, type]) => ({ name, type: this.written.trees.type(type) }));
    const rigid = [...this.inference.rigid].flatMap(([name, { kind }]) =>
      name[0] === "'" ? [] : { name, type: this.written.trees.kind(kind) },
    );
    const locals = item.syntax.bindings.filter(
      (binding) => binding.visible.start <= subject.start && binding.visible.end > subject.start,
    );
    const context = [...rigid, ...free, ...locals.map((binding) => this.entryOf(binding))];
    return isTypeNode(subject) ? this.kinded(subject, context) : this.goal(subject, context);
  }

  private entryOf(binding: Binding): Entry {
    return this.binders.get(binding)?.() ?? this.written.entryOf(binding);
  }

  private noteBinders(term: Term): void {
    const { written } = this;
    const note = (binding: Binding, entry: () => Partial<Entry>): void => {
      let known: Entry | undefined;
      this.binders.set(binding, () => (known ??= { ...written.entryOf(binding), ...entry() }));
    };
    if ((term.tag === 'abstraction' || term.tag === 'fix') && term.annotation) {
      note(term.binding, () => ({ type: written.of(term.annotation!) }));
    } else if (term.tag === 'let' && !this.inference.context.get(term.binding)?.polymorphic) {
      note(term.binding, () => ({ type: this.typeOf(term.bound) }));
    } else if (term.tag === 'tlet') {
      note(term.binding, () => ({ definition: written.of(term.bound, false) }));
    } else if (term.tag === 'unpack') {
      const contents = (): Tree | undefined => this.exposed(term.bound, 'exists').parts.at(1);
      note(term.binding, () => ({
        type: contents()?.form === 'scope' ? open(contents()!, written.nameOf(term.typeBinding)) : hole,
      }));
    } else if (term.tag === 'case') {
      for (const { label, binding } of term.arms) {
        note(binding, () => {
          const subject = this.subjectOfCase(term);
          return {
            type:
              term.sort === 'variant'
                ? fieldOf(subject, label.name)
                : (subject.parts.at(label.name === 'inl' ? 0 : 1) ?? hole),
          };
        });
      }
    }
  }

  private subjectOfCase({ subject, sort }: NodeOf<'case'>): Tree {
    return this.exposed(subject, sort === 'sum' ? 'connective' : 'labelled');
  }

  private typeOf(term: Term): Tree {
    return this.conclusionOf(term).type;
  }

  /** The term's type as it is written if that has this form, and otherwise its normal form. */
  private exposed(term: Term, form: Form): Tree {
    const type = this.typeOf(term);
    return type.form === form ? type : this.written.normal(term);
  }

  private conclusionOf(whole: Term): Conclusion {
    const term = ungrouped(whole);
    if (!this.conclusions.has(term)) {
      const conclusion = this.builtinCall(term) ?? this.conclude(term);
      this.written.charged(conclusion.type);
      this.conclusions.set(term, conclusion);
    }
    return this.conclusions.get(term)!;
  }

  private topLevelEntry(name: string): Entry {
    if (!this.topLevel.has(name)) {
      const [scheme, trees] = [this.inference.imports.get(name)!, new TypeTrees(this.written.budget)];
      this.topLevel.set(name, { name, type: trees.scheme(scheme, trees.type(scheme.type)) });
    }
    return this.topLevel.get(name)!;
  }

  private judgement(term: Term, context: readonly Entry[], type: Tree): string {
    const { options } = this;
    const used = new Set(this.topLevelUses.filter((use) => encloses(term, use)).map(({ name }) => name));
    const outer = [...used].map((name) => this.topLevelEntry(name));
    const room = roomFor(80, options);
    const text = this.written.text({ start: term.start, end: Math.min(term.end, term.start + 10 * room) });
    const subject = excerpt(text, { start: 0, end: text.length }, room);
    return `${printContext([...outer, ...context], options)} ${subject} : ${printTerm(type, { room: roomFor(200, options) })}`;
  }

  private goal(whole: Term, context: readonly Entry[]): Goal {
    const term = ungrouped(whole);
    const { rule, type, premises, covers = [] } = this.conclusionOf(term);
    const failure = [term, whole, ...covers].map((node) => this.inference.failures.get(node)).find(Boolean);
    const judgement = (): string => this.judgement(term, context, type);
    return { rule, source: spanOf(term), failure, judgement, premises: () => premises?.(context) ?? [] };
  }

  /** A premise that must have the `wanted` type. If `step` fails, the types are not equivalent, and stay as they are. */
  private premise(step: Term, term: Term, context: readonly Entry[], wanted: Tree): Goal {
    const direct = this.goal(term, context);
    const fails = [step, ...(this.conclusionOf(step).covers ?? [])].some((node) => this.inference.failures.has(node));
    if (fails || sameTerm(this.typeOf(term), wanted, (node) => node === hole || node === omitted)) return direct;
    const judgement = (): string => this.judgement(ungrouped(term), context, wanted);
    return {
      rule: 'T-Eq',
      source: direct.source,
      judgement,
      premises: () => [direct, this.kinding.goal(wanted, context)],
    };
  }

  private kinded(type: TypeExpr, context: readonly Entry[]): Goal {
    return this.kinding.goal(this.written.of(type), context, type);
  }

  private isBuiltin({ name, binding }: NodeOf<'variable'>): boolean {
    return !binding && builtins.has(name) && this.inference.imports.get(name) === builtins.get(name);
  }

  /** A built-in name with all its arguments has a rule of its own. */
  private builtinCall(term: Term): Conclusion | undefined {
    const [operands, covers]: Term[][] = [[], []];
    let head = ungrouped(term);
    for (; head.tag === 'application' && operands.length < 2; head = ungrouped(head.callee)) {
      covers.push(head);
      operands.unshift(head.argument);
    }
    const argument = head.tag === 'typeApplication' ? head.argument : undefined;
    covers.push(head);
    if (head.tag === 'typeApplication') head = ungrouped(head.callee);
    const own = head.tag === 'variable' && this.isBuiltin(head) ? builtinRules.get(head.name) : undefined;
    if (!own || own.operands !== operands.length || own.takesType !== (argument !== undefined)) return undefined;

    const { rule } = own;
    const element = argument ? this.written.of(argument) : hole;
    const isInjection = rule === 'T-Inl' || rule === 'T-Inr';
    const type =
      rule === 'T-Head' ? element : argument && rule !== 'T-IsNil' ? listOf(element) : this.written.normal(term);
    const wanted = (index: number): Tree =>
      isInjection
        ? (type.parts.at(rule === 'T-Inl' ? 0 : 1) ?? hole)
        : !argument
          ? nat
          : rule === 'T-Cons' && index === 0
            ? element
            : listOf(element);
    const premises = (context: readonly Entry[]): Goal[] => [
      ...operands.map((operand, index) => this.premise(term, operand, context, wanted(index))),
      ...(isInjection || rule === 'T-Nil' ? [this.kinding.goal(type, context)] : []),
    ];
    return { rule, type, premises, covers };
  }

  private conclude(term: Exclude<Term, NodeOf<'group'>>): Conclusion {
    const { written, kinding } = this;
    const premise = (part: Term, context: readonly Entry[], wanted: Tree): Goal =>
      this.premise(term, part, context, wanted);
    switch (term.tag) {
      case 'variable': {
        const assumed = term.binding && this.entryOf(term.binding).type;
        return {
          rule: this.isBuiltin(term) ? 'T-Const' : 'T-Var',
          type: assumed && assumed.form !== 'scheme' ? assumed : written.normal(term),
        };
      }
      case 'numeral':
        return { rule: 'T-Nat', type: nat };
      case 'hole':
      case 'missing':
        return { rule: term.tag === 'hole' ? 'T-Hole' : '?', type: written.normal(term) };
      case 'abstraction': {
        const entry = this.entryOf(term.binding);
        return {
          rule: 'T-Abs',
          type: joined(entry.type, '->', this.typeOf(term.body)),
          premises: (context) => [
            kinding.goal(entry.type, context, term.annotation),
            this.goal(term.body, [...context, entry]),
          ],
        };
      }
      case 'fix': {
        const entry = this.entryOf(term.binding);
        const { type } = entry;
        return {
          rule: 'T-Fix',
          type,
          premises: (context) => [
            premise(term.body, [...context, entry], type),
            kinding.goal(type, context, term.annotation),
          ],
        };
      }
      case 'application': {
        const callee = this.exposed(term.callee, 'connective');
        const [from, to] = callee.text === '->' ? callee.parts : [hole, hole];
        return {
          rule: 'T-App',
          type: to,
          premises: (context) => [premise(term.callee, context, callee), premise(term.argument, context, from)],
        };
      }
      case 'typeAbstraction': {
        const entry = this.entryOf(term.binding);
        const type = tree('forall', '::', [entry.type, close(entry.name, this.typeOf(term.body))]);
        return { rule: 'T-TAbs', type, premises: (context) => [this.goal(term.body, [...context, entry])] };
      }
      case 'typeApplication': {
        const callee = this.exposed(term.callee, 'forall');
        const type = callee.form === 'forall' ? fill(callee.parts[1], written.of(term.argument)) : hole;
        return {
          rule: 'T-TApp',
          type,
          premises: (context) => [premise(term.callee, context, callee), this.kinded(term.argument, context)],
        };
      }
      case 'ascription': {
        const type = written.of(term.type);
        return { rule: 'T-Ascribe', type, premises: (context) => [premise(term.term, context, type)] };
      }
      case 'pair':
      case 'record': {
        const parts = term.tag === 'pair' ? [term.first, term.second] : term.fields.map(({ value }) => value);
        const type =
          term.tag === 'pair'
            ? joined(this.typeOf(term.first), '*', this.typeOf(term.second))
            : tree(
                'labelled',
                'record',
                term.fields.map(({ label, value }) => tree('field', label.name, [this.typeOf(value)])),
              );
        const premises = (context: readonly Entry[]): Goal[] => [
          ...parts.map((part) => this.goal(part, context)),
          kinding.goal(type, context),
        ];
        return { rule: term.tag === 'pair' ? 'T-Pair' : 'T-Record', type, premises };
      }
      case 'projection': {
        const { name } = term.label;
        const subject = this.exposed(term.subject, /^\d/.test(name) ? 'connective' : 'labelled');
        const type = subject.text === '*' ? (subject.parts.at(Number(name) - 1) ?? hole) : fieldOf(subject, name);
        return { rule: 'T-Proj', type, premises: (context) => [premise(term.subject, context, subject)] };
      }
      case 'tagged':
      case 'pack':
        return this.annotated(term);
      case 'case': {
        const type = this.typeOf(term.arms[0].body);
        const premises = (context: readonly Entry[]): Goal[] => [
          premise(term.subject, context, this.subjectOfCase(term)),
          ...term.arms.map(({ binding, body }) => premise(body, [...context, this.entryOf(binding)], type)),
        ];
        return { rule: 'T-Case', type, premises };
      }
      case 'let':
      case 'tlet':
      case 'unpack':
      case 'sequence':
      case 'if':
        return this.link(term);
    }
  }

  /** The rules for variants and packages look into the type after `as`, so they conclude a form of it that shows enough. */
  private annotated(term: NodeOf<'tagged' | 'pack'>): Conclusion {
    const asWritten = term.type ? this.written.of(term.type) : hole;
    const type =
      asWritten.form === (term.tag === 'pack' ? 'exists' : 'labelled') ? asWritten : this.written.normal(term);
    const isProper = (context: readonly Entry[]): Goal =>
      this.kinding.goal(type, context, type === asWritten ? term.type : undefined);
    if (term.tag === 'tagged') {
      return {
        rule: 'T-Variant',
        type,
        premises: (context) => [
          this.premise(term, term.payload, context, fieldOf(type, term.label.name)),
          isProper(context),
        ],
      };
    }
    const contents = type.form === 'exists' ? fill(type.parts[1], this.written.of(term.witness)) : hole;
    return {
      rule: 'T-Pack',
      type,
      premises: (context) => [
        this.premise(term, term.payload, context, contents),
        this.kinded(term.witness, context),
        isProper(context),
      ],
    };
  }

  private link(term: Link): Conclusion {
    const premise = (part: Term, context: readonly Entry[], wanted: Tree): Goal =>
      this.premise(term, part, context, wanted);
    const rest = this.typeOf(term.rest);
    /** A type that leaves the scope of a name must not mention it, and its normal form may not. */
    const without = (binding: Binding): Tree =>
      freeNames(rest).has(this.written.nameOf(binding)) ? this.written.normal(term) : rest;
    switch (term.tag) {
      case 'sequence':
        return {
          rule: 'T-Seq',
          type: rest,
          premises: (context) => [premise(term.first, context, unit), this.goal(term.rest, context)],
        };
      case 'if': {
        const type = this.typeOf(term.consequent);
        return {
          rule: 'T-If',
          type,
          premises: (context) => [
            premise(term.condition, context, bool),
            this.goal(term.consequent, context),
            premise(term.rest, context, type),
          ],
        };
      }
      case 'let': {
        const entry = this.entryOf(term.binding);
        const bound = entry.type.form === 'scheme' ? this.written.normal(term.bound) : entry.type;
        return {
          rule: 'T-Let',
          type: rest,
          premises: (context) => [premise(term.bound, context, bound), this.goal(term.rest, [...context, entry])],
        };
      }
      case 'tlet': {
        const type = without(term.binding);
        return {
          rule: 'T-TLet',
          type,
          premises: (context) => [
            this.kinded(term.bound, context),
            premise(term.rest, [...context, this.entryOf(term.binding)], type),
          ],
        };
      }
      case 'unpack': {
        const type = without(term.typeBinding);
        const premises = (context: readonly Entry[]): Goal[] => [
          premise(term.bound, context, this.exposed(term.bound, 'exists')),
          premise(term.rest, [...context, this.entryOf(term.typeBinding), this.entryOf(term.binding)], type),
        ];
        return { rule: 'T-Unpack', type, premises };
      }
    }
  }
}

/** What the panel says of a rule or a step when its name is clicked. */
import type { RuleNote, Step } from '../../../core/reasoning';

type Notes = Readonly<Record<string, RuleNote | undefined>>;

const rule = (text: string, conclusion: string, ...premises: string[]): RuleNote => ({ text, conclusion, premises });

export const typingRules: Notes = {
  Var: rule('A name has the type that the context gives it, or its definition above.', 'Γ, x : τ ⊢ x : τ'),
  Inst: rule(
    'Each use of a polymorphic name chooses its own types for the quantified variables.',
    "Γ, x : ∀'a. τ ⊢ x : τ['a := σ]",
  ),
  Const: rule('A constant has its own type, in any context.', 'Γ ⊢ 1 : int'),
  Abs: rule('The body is typed with the parameter in the context.', 'Γ ⊢ fun x -> e : σ -> τ', 'Γ, x : σ ⊢ e : τ'),
  App: rule('The argument must have the type that the function takes.', 'Γ ⊢ f a : τ', 'Γ ⊢ f : σ -> τ', 'Γ ⊢ a : σ'),
  Op: rule(
    'An operator is a function, which is applied to its operands.',
    'Γ ⊢ a + b : τ',
    '( + ) : ρ -> σ -> τ',
    'Γ ⊢ a : ρ',
    'Γ ⊢ b : σ',
  ),
  Let: rule(
    'The body is typed with the name in the context. `gen` quantifies the variables that this system lets it.',
    'Γ ⊢ let x = a in e : τ',
    'Γ ⊢ a : σ',
    'Γ, x : gen(σ) ⊢ e : τ',
  ),
  LetRec: rule(
    'As `Let`, but the name is also known in its own right side. There it has one type, unless it is annotated with a scheme or the system is `mycroft`.',
    'Γ ⊢ let rec f = a in e : τ',
    'Γ, f : σ ⊢ a : σ',
    'Γ, f : gen(σ) ⊢ e : τ',
  ),
  Gen: rule(
    'The definition is polymorphic: the variables of its type are quantified, so each use can choose them anew.',
    "⊢ x : ∀'a. τ",
    '⊢ e : τ',
  ),
  Def: rule(
    'The name gets the type of its right side. No variable is quantified: the type has none, or the value restriction keeps them weak.',
    '⊢ x : τ',
    '⊢ e : τ',
  ),
  Rec: rule(
    'A recursive term is typed with its own name in the context, and must come out at the type that is assumed. A definition is then generalised, as by `Gen`.',
    'Γ ⊢ rec f. e : τ',
    'Γ, f : τ ⊢ e : τ',
  ),
  If: rule(
    'The condition is a `bool`, and both branches have the same type. Without `else`, that is `unit`.',
    'Γ ⊢ if c then a else b : τ',
    'Γ ⊢ c : bool',
    'Γ ⊢ a : τ',
    'Γ ⊢ b : τ',
  ),
  Match: rule(
    'Every pattern has the type of the subject, and every case gives the same type. `Δ` has the names in the pattern.',
    'Γ ⊢ match s with p -> e : τ',
    'Γ ⊢ s : σ',
    'p : σ',
    'Γ, Δ ⊢ e : τ',
  ),
  Function: rule(
    'Every pattern has the type of the parameter, and every case gives the same type. `Δ` has the names in the pattern.',
    'Γ ⊢ function p -> e : σ -> τ',
    'p : σ',
    'Γ, Δ ⊢ e : τ',
  ),
  Try: rule(
    'The patterns are exceptions, and every handler gives the type of the body. `Δ` has the names in the pattern.',
    'Γ ⊢ try a with p -> e : τ',
    'Γ ⊢ a : τ',
    'p : exn',
    'Γ, Δ ⊢ e : τ',
  ),
  Seq: rule(
    'The first part is run for its effect, and the second gives the value.',
    'Γ ⊢ a; b : τ',
    'Γ ⊢ a : σ',
    'Γ ⊢ b : τ',
  ),
  Tuple: rule('Each part has its own type.', 'Γ ⊢ (a, b) : σ * τ', 'Γ ⊢ a : σ', 'Γ ⊢ b : τ'),
  List: rule('All the elements have the same type.', 'Γ ⊢ [a; b] : τ list', 'Γ ⊢ a : τ', 'Γ ⊢ b : τ'),
  Cons: rule(
    'The head has the type of the elements of the tail.',
    'Γ ⊢ a :: l : τ list',
    'Γ ⊢ a : τ',
    'Γ ⊢ l : τ list',
  ),
  Array: rule('All the elements have the same type.', 'Γ ⊢ [|a; b|] : τ array', 'Γ ⊢ a : τ', 'Γ ⊢ b : τ'),
  Con: rule(
    'A constructor makes a value of the type that declares it. Its argument, if it has one, has the declared type.',
    'Γ ⊢ C a : τ',
    'C : σ -> τ',
    'Γ ⊢ a : σ',
  ),
  Record: { text: 'The fields belong to one record type, and each value has the type that is declared for its field.' },
  Field: {
    text: 'The term is a record of the type that declares the field, and the result has the type of the field.',
  },
  SetField: { text: 'The field is mutable, and the new value has its type. The result is `unit`.' },
  Index: rule(
    'An index is an `int`. It gives an element of an array, or with `.[i]` a `char` of a string.',
    'Γ ⊢ a.(i) : τ',
    'Γ ⊢ a : τ array',
    'Γ ⊢ i : int',
  ),
  SetIndex: rule(
    'The new element has the type of the others.',
    'Γ ⊢ a.(i) <- e : unit',
    'Γ ⊢ a : τ array',
    'Γ ⊢ i : int',
    'Γ ⊢ e : τ',
  ),
  While: rule(
    'The condition is a `bool`, and the body is run for its effect.',
    'Γ ⊢ while c do e done : unit',
    'Γ ⊢ c : bool',
    'Γ ⊢ e : τ',
  ),
  For: rule(
    'The bounds and the counter are `int`s, and the body is run for its effect.',
    'Γ ⊢ for i = a to b do e done : unit',
    'Γ ⊢ a : int',
    'Γ ⊢ b : int',
    'Γ, i : int ⊢ e : τ',
  ),
  Assert: rule(
    'The condition is a `bool`. Only `assert false`, which never returns, has every type.',
    'Γ ⊢ assert c : unit',
    'Γ ⊢ c : bool',
  ),
  Annot: rule('The term must have the type that is written.', 'Γ ⊢ (e : τ) : τ', 'Γ ⊢ e : τ'),
  Coerce: { text: 'The type of the term must be a subtype of the one that is written, which the result then has.' },
  Lazy: rule('The term is evaluated when it is first forced.', 'Γ ⊢ lazy e : τ lazy_t', 'Γ ⊢ e : τ'),
  AppLabels: {
    text: 'A call with labels is one step. Each parameter takes the argument with its label, wherever that stands; the others go in order. An optional parameter that is passed over gets its default, and the result takes those that are left.',
  },
  Default: rule(
    'Where a plain function is needed, the optional parameters in front get their defaults.',
    'Γ ⊢ f : σ -> τ',
    'Γ ⊢ f : ?x:ρ -> σ -> τ',
  ),
  Poly: rule(
    'The parameter is polymorphic, so the argument must have its type whatever the variables stand for.',
    "Γ ⊢ e : 'a. τ",
    'Γ ⊢ e : τ',
  ),
  TypeAbs: { text: 'In the body, `(type a)` is a type that equals no other. Outside, it is a type variable.' },
  LetException: { text: 'The body is typed with the local exception in scope.' },
  Label: { text: 'The argument goes to the parameter with this label, wherever that stands.' },
  LetOp: { text: '`let* x = a in e` is typed as the application `( let* ) a (fun x -> e)`.' },
  Open: { text: 'The body is typed with the names of the module in scope.' },
  LetModule: {
    text: "The body is typed with the local module in scope. The premises before it are the module's definitions.",
  },
  Hole: { text: 'A hole stands for a term that is not written yet, and takes the type that its place needs.' },
  Unread: { text: 'This part has a syntax error, so it is given whatever type its place needs.' },
};

const actions: Notes = {
  fresh: { text: 'Makes a new variable, for a type that is not known yet.' },
  assume: { text: 'Adds a name to the context.' },
  instantiate: {
    text: 'Copies a scheme with a fresh variable for each quantified one, so this use does not constrain the others.',
  },
  unify: { text: 'Makes two types equal, by adding as little as it can to the substitution.' },
  generalise: {
    text: 'Quantifies those variables that this system lets it. One that is free in the context is never quantified.',
  },
  'value restriction': {
    text: 'A right side that is no value may make a mutable cell, which must keep one type. So `let` does not quantify these variables.',
  },
  stopped: { text: 'The view goes no further. That does not mean that the term has no type.' },
  result: { text: 'The type of this term, under the substitution so far.' },
  fail: { text: 'Inference stops here, for another reason than a failed unification.' },
  equation: { text: 'Notes that two types must be equal. It is solved later.' },
  type: { text: 'The type of the whole term, before the remaining equations are solved.' },
  delete: { text: 'The sides are the same, so the equation goes.', conclusion: 'τ = τ  ⇒  nothing' },
  decompose: {
    text: 'The sides are built in the same way, so their parts must be equal.',
    conclusion: 'σ₁ -> τ₁ = σ₂ -> τ₂  ⇒  σ₁ = σ₂, τ₁ = τ₂',
  },
  swap: { text: 'Puts on the left the variable that is to be replaced.', conclusion: "τ = 'a  ⇒  'a = τ" },
  eliminate: {
    text: 'Replaces the variable in all that is left. It must not occur on the other side.',
    conclusion: "'a = τ  ⇒  'a := τ",
  },
  unfold: { text: 'Replaces an abbreviation by what it stands for.' },
  open: { text: 'Two polymorphic types are equal if their bodies are, with the same variables.' },
  clash: { text: 'The sides are built in different ways, so no substitution makes them equal.' },
  'occurs check': { text: 'The variable occurs inside the other side, so only an infinite type would do.' },
  escape: { text: 'A variable that stands for every type would be used outside its binder.' },
  start: { text: 'The first assumption: the most general one that there is.' },
  round: { text: 'Infers the right side under the current assumption. What comes out is the next assumption.' },
  'fixed point': { text: 'The round gave back what it assumed, so that is the type.' },
};

/** The rounds are numbered, and share one note. */
export const notesFor = (steps: readonly Step[]): Notes =>
  Object.fromEntries(steps.map(({ rule }) => [rule, actions[rule.replace(/ \d+$/, '')] ?? typingRules[rule]]));

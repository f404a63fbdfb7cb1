/** The rules of the paper's sections 2.2 and 3, as the panel and `#derive` name them. */
import type { RuleNote } from '../../../core/reasoning';

const rule = (text: string, conclusion: string, ...premises: string[]): RuleNote => ({ text, conclusion, premises });

const constant = (name: string, type: string): RuleNote =>
  rule(`\`${name}\` is a constant of the type \`${type}\`.`, `Γ ⊢ ${name} : ${type}`);
const onNumber = (name: string, type: string): RuleNote =>
  rule(`\`${name}\` takes a number.`, `Γ ⊢ ${name} t : ${type}`, 'Γ ⊢ t : Nat');
const onList = (name: string, type: string): RuleNote =>
  rule(`\`${name}\` takes a list.`, `Γ ⊢ ${name} [T] t : ${type}`, 'Γ ⊢ t : List T');
const injection = (name: string, from: string): RuleNote =>
  rule(`\`${name}\` puts a term into a sum.`, `Γ ⊢ ${name} t : S + T`, `Γ ⊢ t : ${from}`, 'Γ ⊢ S + T :: *');
const baseType = (name: string): RuleNote => rule(`\`${name}\` is a type.`, `Γ ⊢ ${name} :: *`);
const connective = (sign: string): RuleNote =>
  rule('Both parts must be types, and not operators.', `Γ ⊢ S ${sign} T :: *`, 'Γ ⊢ S :: *', 'Γ ⊢ T :: *');

export const ruleNotes = {
  'T-Var': rule(
    'A variable has its type in the context, or an instance of its scheme. So does a top-level name.',
    'Γ, x : T ⊢ x : T',
  ),
  'T-Abs': rule(
    'The body is typed with the parameter in the context.',
    'Γ ⊢ λx:S. t : S -> T',
    'Γ ⊢ S :: *',
    'Γ, x : S ⊢ t : T',
  ),
  'T-App': rule(
    'The argument must have the type that the function takes.',
    'Γ ⊢ f t : T',
    'Γ ⊢ f : S -> T',
    'Γ ⊢ t : S',
  ),
  'T-TAbs': rule('The body is typed for a new type variable.', 'Γ ⊢ λX::K. t : ∀X::K. T', 'Γ, X :: K ⊢ t : T'),
  'T-TApp': rule('The type argument replaces the variable.', 'Γ ⊢ t [S] : [X ↦ S] T', 'Γ ⊢ t : ∀X::K. T', 'Γ ⊢ S :: K'),
  'T-Eq': rule(
    'A type can be exchanged for an equivalent one. `S ≡ T` holds if they have the same normal form, with names unfolded.',
    'Γ ⊢ t : T',
    'Γ ⊢ t : S',
    'S ≡ T',
    'Γ ⊢ T :: *',
  ),
  'T-Ascribe': rule('The term must have the type that is written.', 'Γ ⊢ t as T : T', 'Γ ⊢ t : T'),
  'T-Fix': rule(
    'The name has the type of the term that defines it.',
    'Γ ⊢ fix x:T. t : T',
    'Γ, x : T ⊢ t : T',
    'Γ ⊢ T :: *',
  ),
  'T-Let': rule(
    "The name gets a scheme `Ω 'a. S`, which may quantify the unknowns that the context does not have.",
    'Γ ⊢ let x = s in t : T',
    'Γ ⊢ s : S',
    "Γ, x : Ω 'a. S ⊢ t : T",
  ),
  'T-TLet': rule(
    'The name is equivalent to its definition.',
    'Γ ⊢ tlet X = S in t : [X ↦ S] T',
    'Γ ⊢ S :: K',
    'Γ, X :: K = S ⊢ t : T',
  ),
  'T-Pack': rule(
    'The package hides the type `U`.',
    'Γ ⊢ {*U, t} as {∃X::K, T} : {∃X::K, T}',
    'Γ ⊢ t : [X ↦ U] T',
    'Γ ⊢ U :: K',
    'Γ ⊢ {∃X::K, T} :: *',
  ),
  'T-Unpack': rule(
    'The hidden type is a new variable, which the result must not mention.',
    'Γ ⊢ let {X, x} = s in t : T',
    'Γ ⊢ s : {∃X::K, S}',
    'Γ, X :: K, x : S ⊢ t : T',
  ),
  'T-Seq': rule('The first term must be a `Unit`.', 'Γ ⊢ s; t : T', 'Γ ⊢ s : Unit', 'Γ ⊢ t : T'),
  'T-If': rule('Both branches have one type.', 'Γ ⊢ if c then s else t : T', 'Γ ⊢ c : Bool', 'Γ ⊢ s : T', 'Γ ⊢ t : T'),
  'T-Pair': rule(
    'A pair has the product of the types of its parts.',
    'Γ ⊢ (s, t) : S * T',
    'Γ ⊢ s : S',
    'Γ ⊢ t : T',
    'Γ ⊢ S * T :: *',
  ),
  'T-Record': rule(
    'Each field has the type of its label.',
    'Γ ⊢ {l = t, …} : {l : T, …}',
    'Γ ⊢ t : T',
    '…',
    'Γ ⊢ {l : T, …} :: *',
  ),
  'T-Proj': rule('A projection has the type of that part of the pair or record.', 'Γ ⊢ t.l : T', 'Γ ⊢ t : {l : T, …}'),
  'T-Variant': rule(
    'The term has the type of its label.',
    'Γ ⊢ <l = t> as <l : T, …> : <l : T, …>',
    'Γ ⊢ t : T',
    'Γ ⊢ <l : T, …> :: *',
  ),
  'T-Case': rule(
    'There is one arm for each label, and all have one type.',
    'Γ ⊢ case s of <l = x> => t | … : T',
    'Γ ⊢ s : <l : S, …>',
    'Γ, x : S ⊢ t : T',
    '…',
  ),
  'T-True': constant('true', 'Bool'),
  'T-False': constant('false', 'Bool'),
  'T-Unit': constant('unit', 'Unit'),
  'T-Zero': constant('zero', 'Nat'),
  'T-Nat': rule('A numeral abbreviates `succ (… (succ zero))`.', 'Γ ⊢ n : Nat'),
  'T-Succ': onNumber('succ', 'Nat'),
  'T-Pred': onNumber('pred', 'Nat'),
  'T-IsZero': onNumber('iszero', 'Bool'),
  'T-Inl': injection('inl', 'S'),
  'T-Inr': injection('inr', 'T'),
  'T-Nil': rule('There is an empty list of each type.', 'Γ ⊢ nil [T] : List T', 'Γ ⊢ List T :: *'),
  'T-Cons': rule(
    'The new element has the type of the others.',
    'Γ ⊢ cons [T] s t : List T',
    'Γ ⊢ s : T',
    'Γ ⊢ t : List T',
  ),
  'T-IsNil': onList('isnil', 'Bool'),
  'T-Head': onList('head', 'T'),
  'T-Tail': onList('tail', 'List T'),
  'T-Const': { text: 'A built-in function that lacks some of its arguments has its type as a function.' },
  'K-Var': rule(
    'A type variable has its kind in the context, and a top-level name that of its definition.',
    'Γ, X :: K ⊢ X :: K',
  ),
  'K-Abs': rule(
    'An operator takes a type of one kind to a type of another.',
    "Γ ⊢ λX::K. T :: K => K'",
    "Γ, X :: K ⊢ T :: K'",
  ),
  'K-App': rule(
    'The argument must have the kind that the operator takes.',
    "Γ ⊢ F T :: K'",
    "Γ ⊢ F :: K => K'",
    'Γ ⊢ T :: K',
  ),
  'K-All': rule('The body must be a type.', 'Γ ⊢ ∀X::K. T :: *', 'Γ, X :: K ⊢ T :: *'),
  'K-Some': rule('The body must be a type.', 'Γ ⊢ {∃X::K, T} :: *', 'Γ, X :: K ⊢ T :: *'),
  'K-Arrow': connective('->'),
  'K-Product': connective('*'),
  'K-Sum': connective('+'),
  'K-Record': rule('Each field must be a type.', 'Γ ⊢ {l : T, …} :: *', 'Γ ⊢ T :: *', '…'),
  'K-Variant': rule('Each label must have a type.', 'Γ ⊢ <l : T, …> :: *', 'Γ ⊢ T :: *', '…'),
  'K-Nat': baseType('Nat'),
  'K-Bool': baseType('Bool'),
  'K-Unit': baseType('Unit'),
  'K-List': rule('`List` is an operator on types.', 'Γ ⊢ List :: * => *'),
  'K-Unknown': rule("An unknown such as `'a` always has the kind `*`.", "Γ ⊢ 'a :: *"),
} satisfies Record<string, RuleNote>;

export type RuleName = keyof typeof ruleNotes;

/** The rule for a built-in name with all its arguments: whether it takes a type, and how many terms. */
export const builtinRules: ReadonlyMap<string, { rule: RuleName; takesType: boolean; operands: number }> = new Map(
  (
    [
      ['T-True', false, 0],
      ['T-False', false, 0],
      ['T-Unit', false, 0],
      ['T-Zero', false, 0],
      ['T-Succ', false, 1],
      ['T-Pred', false, 1],
      ['T-IsZero', false, 1],
      ['T-Inl', false, 1],
      ['T-Inr', false, 1],
      ['T-Nil', true, 0],
      ['T-Cons', true, 2],
      ['T-IsNil', true, 1],
      ['T-Head', true, 1],
      ['T-Tail', true, 1],
    ] as const
  ).map(([rule, takesType, operands]) => [rule.slice(2).toLowerCase(), { rule, takesType, operands }]),
);

/**
 * Algorithm W, as Damas and Milner give it, to be read beside a textbook. It imports nothing, and Weft does not use it:
 * Weft's checker, in server/src/systems/ml/infer, gets the same types faster by changing variables in place.
 * test/reference checks that the two agree in `#system milner`.
 */

export type Term =
  | { kind: 'variable'; name: string }
  | { kind: 'constant'; type: 'int' | 'bool' }
  | { kind: 'function'; parameter: string; body: Term }
  | { kind: 'application'; callee: Term; argument: Term }
  | { kind: 'pair'; first: Term; second: Term }
  | { kind: 'if'; condition: Term; yes: Term; no: Term }
  | { kind: 'let'; name: string; value: Term; body: Term }
  | { kind: 'rec'; name: string; body: Term };

/** A type variable is a number. Any other type is a constructor with its arguments: `int`, `σ -> τ` or `σ * τ`. */
export type Type = number | { name: 'int' | 'bool' | '->' | '*'; args: Type[] };

/** ∀ quantified. type */
export type Scheme = { quantified: number[]; type: Type };

/** Γ */
export type Context = ReadonlyMap<string, Scheme>;

export type Substitution = ReadonlyMap<number, Type>;

export class Untypable extends Error {}

const arrow = (parameter: Type, result: Type): Type => ({ name: '->', args: [parameter, result] });

let variablesMade = 0;
const fresh = (): Type => variablesMade++;

const variablesOf = (type: Type): number[] => (typeof type === 'number' ? [type] : type.args.flatMap(variablesOf));

// Substitutions

const identity: Substitution = new Map();

/** Sτ */
function apply(s: Substitution, type: Type): Type {
  if (typeof type === 'number') return s.get(type) ?? type;
  return { name: type.name, args: type.args.map((arg) => apply(s, arg)) };
}

/** SΓ. Every use of a scheme gets fresh variables, so no substitution ever mentions a quantified one. */
function applyToContext(s: Substitution, context: Context): Context {
  return new Map([...context].map(([name, { quantified, type }]) => [name, { quantified, type: apply(s, type) }]));
}

/** S₃S₂S₁, which applies S₁ first. */
function compose(...substitutions: Substitution[]): Substitution {
  return substitutions.reduce((later, earlier) => {
    const updated = [...earlier].map(([variable, type]) => [variable, apply(later, type)] as const);
    return new Map([...later, ...updated]);
  });
}

// Unification

/** Robinson's algorithm: the most general S with Sa = Sb. */
export function unify(a: Type, b: Type): Substitution {
  if (a === b) return identity;
  if (typeof a === 'number') {
    if (variablesOf(b).includes(a)) throw new Untypable('The occurs check fails: the type would contain itself.');
    return new Map([[a, b]]);
  }
  if (typeof b === 'number') return unify(b, a);
  if (a.name !== b.name) throw new Untypable(`${a.name} clashes with ${b.name}.`);
  return a.args.reduce((s, arg, index) => compose(unify(apply(s, arg), apply(s, b.args[index])), s), identity);
}

// Schemes

/** Puts a fresh variable for each quantified one. */
function instantiate({ quantified, type }: Scheme): Type {
  return apply(new Map(quantified.map((variable) => [variable, fresh()])), type);
}

/** Quantifies every variable of the type that is not free in Γ. */
function generalise(context: Context, type: Type): Scheme {
  const freeIn = (scheme: Scheme): number[] => variablesOf(scheme.type).filter((v) => !scheme.quantified.includes(v));
  const assumed = new Set([...context.values()].flatMap(freeIn));
  return { quantified: [...new Set(variablesOf(type))].filter((variable) => !assumed.has(variable)), type };
}

/** Γ, x : σ */
const extend = (context: Context, name: string, scheme: Scheme): Context => new Map([...context, [name, scheme]]);

const monomorphic = (type: Type): Scheme => ({ quantified: [], type });

// The algorithm: a case for each typing rule

/** W(Γ, e) = (S, τ), where SΓ ⊢ e : τ, and every other typing of e under an instance of Γ is an instance of that. */
export function W(context: Context, term: Term): [Substitution, Type] {
  switch (term.kind) {
    // Γ ⊢ x : τ, if τ is an instance of Γ(x)
    case 'variable': {
      const scheme = context.get(term.name);
      if (!scheme) throw new Untypable(`${term.name} is unbound.`);
      return [identity, instantiate(scheme)];
    }

    case 'constant':
      return [identity, { name: term.type, args: [] }];

    // Γ ⊢ λx. e : σ -> τ, if Γ, x : σ ⊢ e : τ
    case 'function': {
      const parameter = fresh();
      const [s, body] = W(extend(context, term.parameter, monomorphic(parameter)), term.body);
      return [s, arrow(apply(s, parameter), body)];
    }

    // Γ ⊢ f a : τ, if Γ ⊢ f : σ -> τ and Γ ⊢ a : σ
    case 'application': {
      const [s1, callee] = W(context, term.callee);
      const [s2, argument] = W(applyToContext(s1, context), term.argument);
      const result = fresh();
      const s3 = unify(apply(s2, callee), arrow(argument, result));
      return [compose(s3, s2, s1), apply(s3, result)];
    }

    // Γ ⊢ (a, b) : σ * τ, if Γ ⊢ a : σ and Γ ⊢ b : τ
    case 'pair': {
      const [s1, first] = W(context, term.first);
      const [s2, second] = W(applyToContext(s1, context), term.second);
      return [compose(s2, s1), { name: '*', args: [apply(s2, first), second] }];
    }

    // Γ ⊢ if c then a else b : τ, if Γ ⊢ c : bool, Γ ⊢ a : τ and Γ ⊢ b : τ
    case 'if': {
      const [s0, condition] = W(context, term.condition);
      const s1 = compose(unify(condition, { name: 'bool', args: [] }), s0);
      const [s2, yes] = W(applyToContext(s1, context), term.yes);
      const [s3, no] = W(applyToContext(compose(s2, s1), context), term.no);
      const s4 = unify(apply(s3, yes), no);
      return [compose(s4, s3, s2, s1), apply(s4, no)];
    }

    // Γ ⊢ let x = a in e : τ, if Γ ⊢ a : σ and Γ, x : ∀α…. σ ⊢ e : τ, where no α is free in Γ
    case 'let': {
      const [s1, value] = W(context, term.value);
      const updated = applyToContext(s1, context);
      const [s2, body] = W(extend(updated, term.name, generalise(updated, value)), term.body);
      return [compose(s2, s1), body];
    }

    // Γ ⊢ rec x. e : τ, if Γ, x : τ ⊢ e : τ
    case 'rec': {
      const self = fresh();
      const [s1, body] = W(extend(context, term.name, monomorphic(self)), term.body);
      const s2 = unify(apply(s1, self), body);
      return [compose(s2, s1), apply(s2, body)];
    }
  }
}

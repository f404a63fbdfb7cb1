/** The choices that turn the one engine into each of its type systems, and into each textbook algorithm. */
export interface Policy {
  /** Milner's `let`. Without it, the types are Curry's. */
  readonly generalisesLocally: boolean;
  /** Mycroft's `let rec`. */
  readonly polymorphicRecursion: boolean;
  /**
   * Which way types travel. `bottom-up` is Algorithm W as in the textbooks, and `top-down` is Algorithm M. `mixed`
   * passes the expected type inward whenever it is known, as OCaml does: choosing among constructors needs that.
   */
  readonly direction: 'mixed' | 'bottom-up' | 'top-down';
  /**
   * What `let` generalises when its right side is no value. Wright's `strict` rule: nothing. OCaml's `relaxed` one: the
   * variables that no `ref` could hold. `stateless`: everything too, if the right side cannot make mutable state. With
   * `none`, as in Damas and Milner, everything.
   */
  readonly valueRestriction: 'strict' | 'relaxed' | 'stateless' | 'none';
}

export const ml: Policy = {
  generalisesLocally: true,
  polymorphicRecursion: false,
  direction: 'mixed',
  valueRestriction: 'relaxed',
};

export const simple: Policy = { ...ml, generalisesLocally: false, valueRestriction: 'stateless' };

export const milner: Policy = { ...ml, valueRestriction: 'none' };

export const wright: Policy = { ...ml, valueRestriction: 'strict' };

export const mycroft: Policy = { ...ml, polymorphicRecursion: true, valueRestriction: 'stateless' };

/** Whether a well-typed program never gets stuck. */
export const isSound = ({ valueRestriction }: Policy): boolean => valueRestriction !== 'none';

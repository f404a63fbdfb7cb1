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
  /** The `strict` restriction generalises only values. OCaml's also generalises what no `ref` could hold. */
  readonly valueRestriction: 'relaxed' | 'strict';
}

export const ml: Policy = {
  generalisesLocally: true,
  polymorphicRecursion: false,
  direction: 'mixed',
  valueRestriction: 'relaxed',
};

export const simple: Policy = { ...ml, generalisesLocally: false };

export const mycroft: Policy = { ...ml, polymorphicRecursion: true };

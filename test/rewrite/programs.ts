import { diagnostics } from '../../server/src/features/diagnostics';
import { open, symbolsOf } from '../support/documents';

export const combinators = `#system rewrite
val S : ('a -> 'b -> 'c) -> ('a -> 'b) -> 'a -> 'c
val K : 'a -> 'b -> 'a
val I : 'a -> 'a
rule S x y z => x z (y z)
rule K x y => x
rule I x => x
`;

export const numbers = `#system equations
type nat
type truth
val Z : nat
val S : nat -> nat
val True : truth
val False : truth
val add : nat -> nat -> nat
rule add Z y => y
rule add (S x) y => S (add x y)
val mul : nat -> nat -> nat
rule mul Z y => Z
rule mul (S x) y => add (mul x y) y
val eq : nat -> nat -> truth
rule eq Z Z => True
rule eq (S x) Z => False
rule eq Z (S y) => False
rule eq (S x) (S y) => eq x y
val leq : nat -> nat -> truth
rule leq Z y => True
rule leq (S x) Z => False
rule leq (S x) (S y) => leq x y
val same : 'a -> 'a -> truth
rule same x x => True
`;

export const numeral = (n: number) => (n === 0 ? 'Z' : `(S ${numeral(n - 1)})`);

export const resultsOf = (text: string) =>
  symbolsOf(open(text))
    .filter(({ role }) => role === 'query')
    .map(({ detail }) => detail);

export const resultOf = (text: string) => resultsOf(text).at(-1)!;

export const messagesOf = (text: string) => diagnostics(open(text)).map(({ message }) => message);

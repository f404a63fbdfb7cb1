import { Random } from '../../scripts/generator/random';

const prelude = `let say n = print_int n; print_char ' '; n
let double n = n * 2
let cell = ref 1
let bump n = cell := !cell + n; n
let pair a b = a - b
`;

/** Integer expressions that print, raise and change a cell, with few names so that they often hide one another. */
export function programWithEffects(seed: number) {
  const random = new Random(seed);
  let count = 0;
  const expression = (depth: number): string => {
    const name = random.pick(['a', 'b']);
    if (depth === 0) return random.pick([name, name, name, `(say ${++count})`, '!cell', '2']);
    const part = () => expression(random.chance(0.4) ? 0 : depth - 1);
    const definition = () => `let ${name} = ${part()} in ${expression(depth - 1)}`;
    const forms = [
      definition,
      definition,
      definition,
      () => `${part()} ${random.pick(['+', '-', '*', '/'])} ${part()}`,
      () => `${random.pick(['say', 'double', 'bump', '-'])} ${part()}`,
      () => `pair ${part()} ${part()}`,
      () => `${part()} |> pair ${part()}`,
      () => `if ${part()} > 2 ${random.pick(['&&', '||'])} ${part()} > 1 then ${part()} else ${part()}`,
      () => `ignore ${part()}; ${part()}`,
      () => `let f ${name} = ${part()} in f ${part()} + f 1`,
      () => `let a = ${part()} and b = ${part()} in ${part()}`,
      () => `match ${part()}, ${part()} with (2, _) -> ${part()} | (_, ${name}) -> ${part()}`,
      () => `List.fold_left pair 0 (${part()} :: [${part()}; ${part()}])`,
      () => `try ${part()} with Division_by_zero -> ${part()}`,
      () => `for ${name} = ${part()} mod 2 to ${part()} mod 3 do ignore ${part()} done; 0`,
    ];
    return `(${random.pick(forms)()})`;
  };
  return `${prelude}let run a b = ${expression(3)}\nlet results = run 0 3, run 5 1\n`;
}

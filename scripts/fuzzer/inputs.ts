/** The fuzzer's inputs: mutated programs, token soup and arbitrary bytes, in every system. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateProgram } from '../generator/program';
import type { Random } from '../generator/random';

interface Lesson {
  readonly directive: string;
  /** Each starts in column 0 and takes the indented lines after it. */
  readonly items: readonly string[];
  readonly tokens: readonly string[];
}

const tokensOf = (text: string): string[] => text.match(/[#']?[\w']+|"[^"\n]*"|[-+*/<>=|:;@.]+|\s+|[^]/gu) ?? [];

const lessons: Lesson[] = readdirSync('examples')
  .sort()
  .map((file) => {
    const text = readFileSync(join('examples', file), 'utf8');
    const directive = /^#system \w+\n/m.exec(text)?.[0] ?? '';
    const code = text.replace(directive, '').replace(/\(\*[^]*?\*\)/g, '');
    const tokens = tokensOf(code).filter((token) => token.trim() !== '');
    return { directive, items: code.split(/\n+(?=\S)/), tokens };
  });

const awkward = [
  ...'( ) [ ] { } [| |] {| |} (* *) (** " \' ` \\ λ → ∀ ; ;; , . .. : :: := <- -> | _ # ~ ? ! - -. = @@ |> &'.split(
    ' ',
  ),
  ...'let rec in and fun function match with when if then else type of exception open try begin end as'.split(' '),
  ...'while for to do done assert mutable module struct sig object lazy external val List. Printf.printf'.split(' '),
  ...'#system #check #eval #reduce #compare #unify #assert #assert_type #solve "%d%a" 0x 1e 1. 99999999999999999999'.split(
    ' ',
  ),
  ...['\n', '\n', '\r\n', '\r', '\t', '\0', '\u00a0', '\ufeff', '“', '😀', '\ud83d', 'é', '__proto__', 'constructor'],
];

export const randomToken = (random: Random, nearby: readonly string[] = awkward): string =>
  random.pick(random.chance(0.5) && nearby.length > 0 ? nearby : awkward);

function mutated(random: Random, text: string): string {
  const tokens = tokensOf(text);
  for (let count = random.below(4); count > 0; count--) {
    const at = random.below(tokens.length + 1);
    random.pick([
      () => tokens.splice(at, 1 + random.below(3)),
      () => tokens.splice(at, 1, randomToken(random, tokens)),
      () => tokens.splice(at, 0, ` ${randomToken(random, tokens)} `),
      () => tokens.splice(random.below(tokens.length), 0, ...tokens.slice(at, at + random.below(12))),
      () => tokens.splice(at),
    ])();
  }
  return tokens.join('');
}

export function randomInput(random: Random): string {
  const { directive, items, tokens } = random.pick(lessons);
  const kind = random.next();
  if (kind < 0.25) return mutated(random, generateProgram(random.below(2 ** 30)).text);
  if (kind < 0.5) {
    const end = 1 + random.below(items.length);
    const chosen = items.slice(0, end).filter((_, index) => index >= end - 2 || random.chance(3 / end));
    return directive + mutated(random, chosen.join('\n'));
  }
  if (kind < 0.85)
    return directive + random.times(1, 20, () => randomToken(random, tokens)).join(random.pick([' ', ' ', '']));
  return directive + Buffer.from(random.times(0, 40, () => random.below(random.pick([128, 256])))).toString();
}

/** The fuzzer's inputs: mutated programs and projects, token soup and arbitrary bytes, in every system. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { systems } from '../../server/src/systems/registry';
import { generateCourseProgram, generateModuleProgram, generateProgram } from '../generator/program';
import type { Random } from '../generator/random';
import { fileHeading } from './files';
import { grown, shapes } from './shapes';

interface Lesson {
  readonly directive: string;
  /** Each starts in column 0 and takes the indented lines after it. */
  readonly items: readonly string[];
  readonly tokens: readonly string[];
}

export const tokensOf = (text: string): string[] => text.match(/[#']?[\w']+|"[^"\n]*"|[-+*/<>=|:;@.]+|\s+|[^]/gu) ?? [];

const lessons: Lesson[] = readdirSync('examples')
  .filter((file) => file.endsWith('.weft'))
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
  ...'functor include private nonrec ~x ~x: ?x ?(x=1) let* and* M. M.( |- --> by [@ [@@ [% <= ∧ ∃ Λ'.split(' '),
  ...'#derive #steps #test #use #assert_forall #assert_avoids #assert_has #inhabit #subst #confluent'.split(' '),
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

const generators = [generateProgram, generateCourseProgram, generateModuleProgram];

const generated = (random: Random): string => random.pick(generators)(random.below(2 ** 30)).text;

function partOfLesson(random: Random, { items }: Lesson): string {
  const end = 1 + random.below(items.length);
  return items
    .slice(0, end)
    .filter((_, index) => index >= end - 2 || random.chance(3 / end))
    .join('\n');
}

const assignment = ['prelude.ml', 'solution.ml', 'hw.mli', 'hw.ml', 'tests.weft'].map((name) => ({
  name,
  text: readFileSync(join('examples/assignment', name), 'utf8'),
}));

/** A module with an interface, which it seldom fits, and a file that uses it. */
function generatedProject(random: Random): typeof assignment {
  const text = generated(random);
  const declared = text.match(/^(type|exception|module type) .*/gm) ?? [];
  const values = [...text.matchAll(/^let (?:rec )?([a-z]\w*)/gm)].map(([, name]) => name);
  const types = ['int', "'a", "'a -> 'a", "x:int -> 'a list"];
  const uses = values.map((name) => `let ${name} = Lib.${name}`);
  return [
    { name: 'lib.ml', text },
    { name: 'lib.mli', text: [...declared, ...values.map((name) => `val ${name} : ${random.pick(types)}`)].join('\n') },
    {
      name: 'main.ml',
      text: [random.pick(['open Lib', 'include Lib', '#use "lib.ml"', 'open Main']), ...uses].join('\n'),
    },
  ];
}

const projectInput = (random: Random): string =>
  random
    .shuffled(random.chance(0.1) ? assignment : generatedProject(random))
    .map(({ name, text }) => fileHeading(name) + (random.chance(0.5) ? mutated(random, text) : text))
    .join('');

const templates = Object.values(shapes);

/** Something that is a program, or nearly. */
export function randomProgram(random: Random): string {
  const kind = random.next();
  if (kind < 0.3) return mutated(random, generated(random));
  if (kind < 0.6) return mutated(random, grown(random.pick(templates), 1 + random.below(3)));
  const lesson = random.pick(lessons);
  const directive = random.chance(0.8) ? lesson.directive : `#system ${random.pick(systems).name}\n`;
  return directive + mutated(random, partOfLesson(random, lesson));
}

export function randomInput(random: Random): string {
  const kind = random.next();
  if (kind < 0.05) return projectInput(random);
  if (kind < 0.6) return randomProgram(random);
  const { directive, tokens } = random.pick(lessons);
  if (kind < 0.9)
    return directive + random.times(1, 20, () => randomToken(random, tokens)).join(random.pick([' ', ' ', '']));
  return directive + Buffer.from(random.times(0, 40, () => random.below(random.pick([128, 256])))).toString();
}

/** A program in which one or two runs of tokens repeat. In them, a name may be numbered, so that each uses the last. */
export function randomShape(random: Random): string {
  const tokens = tokensOf(randomProgram(random).replace(/[«»§¶]/g, ''));
  const first = tokens[0] === '#system' ? 4 : 0;
  const numbered = (run: string[]): string[] => {
    const name = random.pick(['', ...run.filter((token) => /^\w/.test(token))]);
    return run.map((token, index) => (token !== name ? token : name + (index === run.indexOf(name) ? '¶' : '§')));
  };
  let at = first + random.below(Math.max(tokens.length - first, 0));
  for (let count = 1 + random.below(2); count > 0; count--) {
    const run = tokens.splice(at, 1 + random.below(random.pick([3, 10, 30])));
    tokens.splice(at, 0, `«${(random.chance(0.5) ? numbered(run) : run).join('')}${random.pick(['', ' ', '\n'])}»`);
    at += 1 + random.below(12);
  }
  return tokens.join('');
}

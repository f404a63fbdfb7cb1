import assert from 'node:assert/strict';
import fc from 'fast-check';
import { commentEnd } from '../../server/src/core/trivia';
import { queryNames } from '../../server/src/language/syntax/queries';
import { foreignKeywords, keywords, wordOperators } from '../../server/src/language/syntax/tokens';
import { loadTokenizer } from './scopes';

/** A program, and the scope of some of its tokens. */
const cases: [string, Record<string, string>][] = [
  ['let rec len l = 0', { let: 'keyword.other', rec: 'keyword.other', len: 'entity.name.function', l: 'plain' }],
  ['let one = 1', { one: 'plain', '=': 'keyword.operator', 1: 'constant.numeric' }],
  ['let id = λx. x', { id: 'entity.name.function', λ: 'keyword.other' }],
  ['f (\\y. y) (fun z → z)', { '\\': 'keyword.other', '→': 'keyword.operator' }],
  ['let open List in map', { open: 'keyword.other', in: 'keyword.other' }],
  ["if' + letter + x1", { "if'": 'plain', letter: 'plain', x1: 'plain' }],
  ['List.map Some', { List: 'entity.name.namespace', Some: 'variable.other.enummember' }],
  ['0xff + 1_000 +. 2.5e-3', { '0xff': 'constant.numeric', '1_000': 'constant.numeric', '2.5e-3': 'constant.numeric' }],
  [
    "('a', '\\n', (x : 'b))",
    { "'a'": 'string.quoted.single', "'\\n'": 'string.quoted.single', "'b": 'entity.name.type.parameter' },
  ],
  ["| '( -> rest", { "'(": 'string.quoted.single', rest: 'plain' }],
  ["'\"' :: rest", { rest: 'plain' }],
  [
    '"a\\"%d" done',
    { '\\"': 'constant.character.escape', '%d': 'constant.other.placeholder', done: 'keyword.control' },
  ],
  ['"(*" then', { then: 'keyword.control' }],
  ['{x|a|} "\n|x} else', { 'a|} "': 'string.quoted.other', else: 'keyword.control' }],
  ['( * ) 2', { '*': 'keyword.operator', 2: 'constant.numeric' }],
  ['(* "a\\"*)" and \'"\' and it\'s *) let ok = 1', { and: 'comment.block', let: 'keyword.other' }],
  ['(* (* inner *)\nstill *) if', { still: 'comment.block', if: 'keyword.control' }],
  ['(** Doubles. *) (**) if', { 'Doubles.': 'comment.block.documentation', if: 'keyword.control' }],
  [
    '#system simple\nlet x = _',
    { '#system': 'keyword.control.directive', simple: 'constant.language.system', _: 'constant.language' },
  ],
  ["|- f x : 'a   by App", { by: 'keyword.other', App: 'entity.name.label', "'a": 'entity.name.type.parameter' }],
  ['#system fomega\n⊢ 0 : Nat by T-Nat', { by: 'keyword.other', 'T-Nat': 'entity.name.label' }],
  ['sort by Name', { by: 'plain' }],
  ['rule (fix (case tlet))', { rule: 'plain', fix: 'plain', case: 'plain', tlet: 'plain' }],
  [
    '(* Fω *)\n#system fomega\n#check tlet X = ∀A::*. A in fix f. case inl zero of y',
    {
      tlet: 'keyword.other',
      X: 'entity.name.type',
      '∀': 'keyword.other',
      fix: 'keyword.other',
      case: 'keyword.control',
      inl: 'support.function',
      zero: 'constant.language',
    },
  ],
  [
    '#system fomega\ntype T = \\F :: Type => Type. forall A. F Nat',
    { Type: 'support.type', forall: 'keyword.other', '=>': 'keyword.operator' },
  ],
  ['#system fomega\nlet x = match (* c *)', { match: 'plain', c: 'comment.block' }],
  [
    "#system rewrite\nval add : 'a\nrule if Z => Z",
    { val: 'keyword.other', add: 'entity.name.function', rule: 'keyword.other', if: 'plain' },
  ],
  ['#system equations\nrule f x => x\n#solve f y', { rule: 'keyword.other', '#solve': 'keyword.control.directive' }],
];

describe('the TextMate grammar', () => {
  let tokenize;
  before(async () => (tokenize = await loadTokenizer()));

  const scopeOf = (text: string, token: string) => tokenize(text).find((one) => one.text.trim() === token)?.scope;

  for (const [text, expected] of cases) {
    it(`colours ${JSON.stringify(text)}`, () => {
      assert.deepEqual(
        Object.fromEntries(Object.keys(expected).map((token) => [token, scopeOf(text, token)])),
        expected,
      );
    });
  }

  it('knows every keyword and query of the lexer', () => {
    for (const word of [...keywords, ...foreignKeywords, ...wordOperators, ...queryNames.map((name) => `#${name}`)]) {
      assert.match(scopeOf(word, word), /^(keyword|constant\.language)/, word);
    }
  });

  it('ends a comment where the lexer does', () => {
    const piece = fc.constantFrom(
      '(*',
      '*)',
      '*)',
      '(**',
      '"',
      '\\',
      "'",
      `'"'`,
      '{|',
      '|}',
      '{a|',
      '|a}',
      'a',
      '*',
      ' ',
      '\n',
    );
    const property = fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      const text = `(*${pieces.join('')}*)`;
      const { end, closed } = commentEnd(text, 0, text.length);
      const last = tokenize(`${text.slice(0, end)} 7`).at(-1);
      assert.equal(last.scope === 'constant.numeric', closed, text);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});

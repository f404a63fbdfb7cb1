/** Random programs that use the whole grammar. They parse, but need not be well typed. */
import fc from 'fast-check';

/** `<name>` is a rule. Tokens are separated by spaces, and a rule's first alternative does not recur. */
const grammar: Record<string, string[]> = {
  item: [
    '<member>',
    '<member>',
    '<member>',
    'open ! Random . State ;; ;; #eval <seq>',
    '#check <seq>',
    '#unify <type> = <type> and <type> = <type>',
    '#assert_type <simple> : <type>',
    '#assert_beta λ x . x = <seq>',
    'module <header> = struct <item> <item> end',
    'module M = functor <parameter> -> functor <parameter> <parameter> -> struct <item> ;; end',
  ],
  member: [
    'let <binding>',
    'let <binding>',
    'let rec <binding> and <binding>',
    ';; <seq>',
    'type <typedef>',
    'type nonrec <typedef> and <typedef>',
    'exception <constructor>',
    '<moduleMember>',
  ],
  moduleMember: [
    'open List',
    'open <module>',
    'include <module>',
    'exception E = M . F',
    'module <header> = <module>',
    'module type S = <signature>',
    'module type s',
  ],
  header: ['M', '_', 'M : <signature>', 'F <parameter> <parameter>', 'F <parameter> : <signature>'],
  parameter: ['( )', '( X : <signature> )', '( _ : S )'],
  module: [
    'M . N',
    'struct end',
    'struct <member> <member> end',
    'F ( <module> ) ( )',
    '( <module> : <signature> )',
    'functor <parameter> -> <module>',
  ],
  signature: [
    'S',
    'F ( X ) . s',
    'sig end',
    'sig <declaration> <declaration> ;; end',
    'sig <declaration> end',
    'functor <parameter> -> <signature>',
    '<parameter> -> <signature>',
    'S -> <signature>',
    '( <signature> ) with <constraint> and <constraint>',
    '( module type of <module> )',
  ],
  constraint: [
    'module M = F ( X . Y )',
    "type 'a M . t := ( <type> )",
    'type t = private <type>',
    'module type S = ( <signature> )',
  ],
  declaration: [
    'val x : int',
    'val ( .%{} ) : <type>',
    "val f : 'a . <type>",
    'type <typedef>',
    'type t := <type>',
    'exception <constructor>',
    'module M <parameter> : <signature>',
    'module M = N . O',
    'module M := F ( X )',
    'module type S := <signature>',
    'include <signature>',
    'open F ( X )',
  ],
  binding: [
    '<name> = <seq>',
    '<name> <simplePattern> <simplePattern> : <type> = <seq>',
    '<pattern> = <seq>',
    "f : 'a 'b . <type> = <expr>",
    '( * ) a b = <seq>',
    '<rareBinding>',
  ],
  rareBinding: [
    '( let* ) = f',
    '( .%(;..)<- ) a i v = <seq>',
    'f <label> ( type a b ) <label> = <seq>',
    'f : type a . <type> = <seq>',
    'x : <type> :> <type> = <seq>',
  ],
  label: ['~x', '?x', '~x: <simplePattern>', '~( x : <type> )', '?( x : <type> = <seq> )', '?x: ( <pattern> = <seq> )'],
  seq: [
    '<expr>',
    '<expr>',
    '<expr> ; <seq>',
    'let <binding> in <seq>',
    'let rec <binding> and <binding> in <seq>',
    '<local> in <seq>',
  ],
  local: [
    'let open List',
    'let open <module>',
    'let module <header> = <module>',
    'let exception <constructor>',
    'let* <binding> and+ y and* <binding>',
  ],
  expr: [
    '<simple>',
    '<name> <simple> <simple>',
    '<name> <simple> ( fun <simplePattern> -> <seq> )',
    'Some <simple>',
    '<expr> <operator> <expr>',
    '<simple> <operator> <simple> <operator> <simple>',
    '<expr> , <expr>',
    '- <expr>',
    '-. <simple>',
    'assert <simple>',
    'lazy <simple>',
    'f ~x ?y: <simple> ~( z :> <type> ) ~f: ( fun <label> -> <seq> )',
    'v .%[ <simple> ; <simple> ] <- v . M .?( <simple> )',
    'r . a <- <expr>',
    'v . ( <seq> ) <- <expr>',
    'if <seq> then <expr>',
    'if <expr> then <simple> else <expr>',
    'if <expr> then <simple> else if <expr> then <simple> else <expr>',
    'while <seq> do <seq> ; done',
    'for i = <seq> to <seq> do <seq> done',
    'for _ = 9 downto <expr> do <seq> done',
  ],
  open: [
    '<seq>',
    'match <seq> with <cases>',
    'try <seq> with | <cases>',
    'function <cases>',
    'fun <simplePattern> <simplePattern> -> <open>',
    'fun x : int list -> <seq>',
    'λ x y . <open>',
    'rec x . <open>',
    '\\ x → <seq>',
    '<simple> >>= fun x -> <open>',
  ],
  cases: [
    '<pattern> -> <seq>',
    '<pattern> when <expr> -> <open>',
    '<pattern> -> <seq> | <cases>',
    'exception E -> <expr>',
  ],
  simple: [
    '<name>',
    '<name>',
    '<constant>',
    '( <open> )',
    '( <open> )',
    'begin <open> end',
    '( <seq> : <type> )',
    '( <seq> : <type> :> <type> )',
    '[ <simple> ; <expr> ]',
    '[ <constant> ; <constant> ; ]',
    '[| <expr> |]',
    '{ a = <simple> ; b ; List . c : int = <expr> }',
    '{ r with b :> int ; a = <expr> ; }',
    '! <simple>',
    'r . a . List . b',
    's . [ <seq> ]',
    'List . ( <seq> )',
    '<leaf>',
  ],
  leaf: [
    '_',
    '( )',
    '[ ]',
    '[| |]',
    'begin end',
    'true',
    'None',
    'List . map',
    '( + )',
    '( mod )',
    'Int . ( * )',
    '( ! )',
  ],
  name: ['x', 'f', "acc'", 'a_rather_long_name', 'another_name_that_is_long_too'],
  constant: [
    '1',
    '0xff',
    '1_000',
    '2l',
    '0xfL',
    '2.',
    '1e3',
    "'c'",
    "'\\n'",
    '"é\\"\\065"',
    '{x|q|x}',
    '"two\n\tlines"',
  ],
  operator: ['+', '-', '*', '**', 'mod', '::', '@', '^', '=', '<>', '&&', '||', '|>', ':=', '+.', '@@'],
  pattern: [
    '<simplePattern>',
    'Some <simplePattern>',
    '<simplePattern> :: <pattern>',
    '<pattern> , <pattern>',
    '<pattern> | <pattern>',
    '<pattern> as y',
    'lazy <simplePattern>',
  ],
  simplePattern: [
    '<name>',
    '_',
    '<constant>',
    '( - 1 )',
    "'a' .. 'z'",
    '( )',
    '( <pattern> )',
    '( <pattern> : <type> )',
    '[ <pattern> ; <pattern> ]',
    '[| <pattern> |]',
    'M . ( <pattern> )',
    '{ a ; b = <pattern> ; _ }',
  ],
  type: ['<factor>', '<factor> -> <type>', '<factor> * <factor>', 'x : <factor> -> ?y: int -> <type>'],
  factor: [
    'int',
    "'a",
    '_',
    '<factor> list',
    '( <type> )',
    '( <type> , <type> ) Hashtbl . t',
    'F ( X ) . t',
    "( <type> as 'b )",
  ],
  typedef: [
    't',
    "'a t = <type>",
    "( + 'a , _ ) t = <constructor> | <constructor>",
    't = | <constructor>',
    't = private <type>',
    't = M . t = private <constructor> | <constructor>',
    't = { a : <type> ; mutable b : <type> ; }',
  ],
  constructor: ['A', 'B of <factor>', 'C of <factor> * <factor>', "D of { a : 'a . <type> }"],
};

const spaces = [' ', ' ', ' ', ' ', ' ', ' ', ' ', ' ', '\n', '\n    ', '\n\n'];
const comments = [
  ' (* c *) ',
  ' (* end *)\n',
  '\n(* own *)\n',
  '\n\n (* a\n   b *) ',
  ' (* x *) (* "*)" *) ',
  ' [@inline] ',
];

/** One gap in `commentEvery` holds a comment. */
export function programs(commentEvery: number) {
  return fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat(1_000_000)))).map((random) => {
    const pick = (choices) => choices[random.next().value % choices.length];
    const expand = (rule: string, depth: number): string[] =>
      (depth > 6 ? grammar[rule][0] : pick(grammar[rule]))
        .split(' ')
        .flatMap((part) => (/^<\w+>$/.test(part) ? expand(part.slice(1, -1), depth + 1) : [part]));
    const gap = () => pick(random.next().value % commentEvery === 0 ? comments : spaces);
    return [0, 1, 2]
      .flatMap(() => expand('item', 0))
      .map((token) => token + gap())
      .join('');
  });
}

const debris = [
  ...'()[]{};"\'|=,.\\#`~_*',
  '(*',
  '*)',
  ';;',
  '->',
  '\n',
  '\nlet ',
  ' in ',
  ' then ',
  'type ',
  ' end ',
  ' struct ',
  '\nmodule ',
  '\u201c',
  '{|',
];

/** Such a program after a few slips: pieces cut out, pieces put in, or its end not typed yet. */
export const brokenPrograms = fc
  .tuple(
    programs(20),
    fc.array(fc.noBias(fc.tuple(fc.nat(), fc.nat(6), fc.constantFrom('', ...debris))), { minLength: 1, maxLength: 3 }),
  )
  .map(([program, slips]) =>
    slips.reduce((text, [place, cut, added]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + added + (cut === 6 ? '' : text.slice(at + cut));
    }, program),
  );

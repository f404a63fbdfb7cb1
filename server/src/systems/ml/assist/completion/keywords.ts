import type { Completion } from '../../../../core/system';
import { keywords, wordOperators } from '../../../../language/syntax/tokens';

export const keywordEntries = (labels: readonly string[], rank = 3): Completion[] =>
  labels.map((label) => ({ label, role: 'keyword', rank }));

type Snippet = readonly [label: string, body: string, description: string];

const expressionSnippets: readonly Snippet[] = [
  ['let … in', 'let ${1:name} = ${2:_} in\n${0:_}', 'Names a value for the expression that follows.'],
  ['match … with', 'match ${1:_} with\n| ${2:_} -> ${0:_}', 'Chooses a case by the shape of a value.'],
  ['if … then … else', 'if ${1:_} then ${2:_} else ${0:_}', 'Chooses between two expressions of one type.'],
  ['fun … ->', 'fun ${1:x} -> ${0:_}', 'A function without a name.'],
  ['function | … ->', 'function\n| ${1:_} -> ${0:_}', 'A function that matches on its argument.'],
  ['try … with', 'try ${1:_} with\n| ${2:Not_found} -> ${0:_}', 'Handles the exceptions that an expression raises.'],
  ['for … done', 'for ${1:i} = ${2:0} to ${3:_} do\n\t${0:_}\ndone', 'Repeats for each number, both ends included.'],
  ['while … done', 'while ${1:_} do\n\t${0:_}\ndone', 'Repeats for as long as a condition holds.'],
];

const itemSnippets: readonly Snippet[] = [
  [
    'let rec … match',
    'let rec ${1:name} ${2:items} =\n\tmatch $2 with\n\t| [] -> ${3:_}\n\t| ${4:first} :: ${5:rest} -> ${0:_}',
    'A recursive function over a list.',
  ],
  ['type … = A | B', 'type ${1:name} =\n\t| ${2:A}\n\t| ${3:B} of ${0:int}', 'A variant type.'],
  ['type … = { … }', 'type ${1:name} = { ${2:field} : ${0:int} }', 'A record type.'],
  ['module … = struct', 'module ${1:Name} = struct\n\t$0\nend', 'A module.'],
  ['module type … = sig', 'module type ${1:NAME} = sig\n\t$0\nend', 'A signature.'],
];

const snippetEntries = (snippets: readonly Snippet[], rank: number): Completion[] =>
  snippets.map(([label, snippet, text]) => ({ label, role: 'snippet', rank, snippet, description: () => text }));

/** They come first, since a word at the very start of a line mostly begins an item. */
export const itemStarts: readonly Completion[] = [
  ...keywordEntries(['let', 'type', 'exception', 'open', 'module', 'include', 'and', 'end'], 0),
  ...snippetEntries(itemSnippets, 0),
];

export const specificationStarts = keywordEntries(
  ['val', 'type', 'exception', 'open', 'module', 'include', 'and', 'end'],
  0,
);

const onlyInDeclarations = ['mutable', 'nonrec', 'of', 'type', 'val', 'sig', 'include', 'private', 'external'];

export const inExpressions: readonly Completion[] = [
  ...keywordEntries([...keywords, ...wordOperators].filter((keyword) => !onlyInDeclarations.includes(keyword))),
  ...snippetEntries(expressionSnippets, 3),
];

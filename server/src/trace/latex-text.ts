/** Any text as LaTeX in plain ASCII, so that every engine compiles it and none obeys it. */
const greek =
  'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma tau upsilon varphi chi psi omega';

export const inMath = new Map<string, string>([
  ...greek
    .split(' ')
    .map((name, index) => [String.fromCharCode(0x3b1 + index), name === '-' ? 'o' : `\\${name}`] as const),
  ...[...'₀₁₂₃₄₅₆₇₈₉'].map((digit, value) => [digit, `{}_${value}`] as const),
  ...Object.entries({
    Γ: 'Gamma',
    Δ: 'Delta',
    Θ: 'Theta',
    Λ: 'Lambda',
    Π: 'Pi',
    Σ: 'Sigma',
    Φ: 'Phi',
    Ψ: 'Psi',
    Ω: 'Omega',
    '⊢': 'vdash',
    '∀': 'forall',
    '∃': 'exists',
    '→': 'to',
    '←': 'leftarrow',
    '↦': 'mapsto',
    '⇒': 'Rightarrow',
    '×': 'times',
    '✗': 'times',
    '…': 'ldots',
    '⋮': 'vdots',
    '≤': 'leq',
    '≥': 'geq',
    '≠': 'neq',
    '≡': 'equiv',
    '∈': 'in',
    '∧': 'wedge',
    '∨': 'vee',
    '∩': 'cap',
    '∪': 'cup',
    '⊤': 'top',
    '⊥': 'bot',
    '∅': 'emptyset',
    '¬': 'neg',
    '·': 'cdot',
    '∘': 'circ',
    '⟨': 'langle',
    '⟩': 'rangle',
  }).map(([symbol, name]) => [symbol, `\\${name}`] as const),
  ['⟦', '[\\!['],
  ['⟧', ']\\!]'],
  ['⁺', '{}^+'],
  ['′', "{}'"],
]);

const inText = new Map(
  Object.entries({
    ß: '\\ss',
    æ: '\\ae',
    Æ: '\\AE',
    ø: '\\o',
    Ø: '\\O',
    œ: '\\oe',
    '–': '--',
    '—': '---',
    '’': "'",
    '‘': '`',
  }),
);

/** Combining marks, and the commands that draw them. */
const accents = new Map(
  Object.entries({
    '\u0300': '`',
    '\u0301': "'",
    '\u0302': '^',
    '\u0303': '~',
    '\u0304': '=',
    '\u0306': 'u',
    '\u0308': '"',
    '\u030a': 'r',
    '\u030c': 'v',
    '\u0327': 'c',
  }),
);

/** The typewriter font has upright quotes in these places, and the rest of ASCII in the usual ones. */
const typewriterSlots = new Map([
  ["'", 13],
  ['`', 18],
]);

function escapeCharacter(character: string): string {
  const code = character.codePointAt(0)!;
  if (/[\\{}$&#^_%~<>|"'`[\]]/.test(character)) return `\\weftascii{${typewriterSlots.get(character) ?? code}}`;
  if (/[ -~]/.test(character)) return character;
  if (/\s/.test(character)) return ' ';
  if (inMath.has(character)) return `\\ensuremath{${inMath.get(character)}}`;
  if (inText.has(character)) return `{${inText.get(character)}}`;
  const [letter, mark, ...more] = character.normalize('NFD');
  if (/[a-z]/i.test(letter) && accents.has(mark) && more.length === 0) return `\\${accents.get(mark)}{${letter}}`;
  return `\\weftunicode{${code.toString(16).toUpperCase().padStart(4, '0')}}`;
}

/** The commands that `escape` uses. A character that the standard fonts lack shows as its code point. */
export const textCommands = String.raw`\providecommand{\weftascii}[1]{{\fontencoding{OT1}\fontfamily{cmtt}\selectfont\char#1}}
\providecommand{\weftunicode}[1]{\ensuremath{\langle\mathtt{U{+}#1}\rangle}}`;

/** Spaces are kept as they are. */
export const escape = (text: string): string =>
  [...text]
    .map(escapeCharacter)
    .join('')
    .replace(/(?<= ) |^ /g, '~')
    .replace(/\){8}/g, '$&\\allowbreak{}');

/** The typewriter font has `<`, `>`, `[`, `]` and `|` in their usual places, so they can stay readable. */
export const code = (text: string): string =>
  `\\texttt{${escape(text).replace(/\\weftascii\{(60|62|91|93|124)\}/g, (_, slot: string) => String.fromCharCode(+slot))}}`;

/** Writes a term or a type: as `code`, or as a formula. */
export type TermWriter = (text: string) => string;

/** Sentences in which backticks enclose code. */
export const prose = (text: string, term = code): string =>
  text
    .split(/`([^`]*)`/)
    .map((part, index) => (index % 2 === 1 ? term(part) : escape(part).replaceAll('\\weftascii{13}', "'")))
    .join('');

/** Derivations for the `bussproofs` package, in parts that fit a page. */
import { nameContexts, subscript } from './drawing/contexts';
import { labelOf, widthOf } from './drawing/layout';
import type { Derivation } from '../core/reasoning';
import { wrapped } from './drawing/wrapping';
import { escape, type TermWriter } from './latex-text';

const inferences = ['Unary', 'Binary', 'Trinary', 'Quaternary', 'Quinary'];
const pageColumns = 130;
const mostRows = 14;

const sum = (numbers: readonly number[]): number => numbers.reduce((total, one) => total + one, 0);

const ownWidth = (node: Derivation): number => widthOf(node.judgement) + widthOf(labelOf(node)) + 4;

const fullWidth = (node: Derivation): number => Math.max(ownWidth(node), sum(node.premises.map(fullWidth)));

const coloured = ({ failure }: Derivation, text: string): string => (failure ? `\\textcolor{red}{${text}}` : text);

const ruleOf = (node: Derivation): string => `\\scriptsize ${coloured(node, escape(labelOf(node)))}`;

class Parts {
  /** The subtrees that are drawn apart, in the order of their names. It grows while it is read. */
  readonly roots: Derivation[];

  constructor(
    root: Derivation,
    private readonly term: TermWriter,
  ) {
    this.roots = [root];
  }

  /** The commands that leave the node's proof on the stack of `bussproofs`. */
  draw(node: Derivation, room: number, row: number): string[] {
    const { premises, rule } = node;
    if (!rule && !node.open && premises.length === 0) return [`\\AxiomC{${this.judgementOf(node)}}`];
    let slack = room - sum(premises.map(ownWidth));
    const fits = premises.length <= inferences.length && (slack >= 0 || premises.length < 2);
    if (row > 0 && premises.length > 0 && (slack < 0 || !fits || row >= mostRows))
      return [`\\AxiomC{${this.setApart(node)}}`, '\\noLine', `\\UnaryInfC{${this.judgementOf(node)}}`];

    const conclusion = (count: number): string[] => [
      `\\RightLabel{${ruleOf(node)}}`,
      `\\${inferences[count - 1]}InfC{${this.judgementOf(node)}}`,
    ];
    if (premises.length === 0) return ['\\AxiomC{}', ...conclusion(1)];
    if (!fits) return [this.list(premises), ...conclusion(1)];
    const above = premises.flatMap((premise) => {
      const extra = Math.max(Math.min(fullWidth(premise) - ownWidth(premise), slack), 0);
      slack -= extra;
      return this.draw(premise, ownWidth(premise) + extra, row + 1);
    });
    return [...above, ...conclusion(premises.length)];
  }

  /** Premises that do not fit side by side stand one below another, each with its rule or the name of its part. */
  private list(premises: readonly Derivation[]): string {
    const rows = premises.map((premise) => {
      const reason = premise.premises.length > 0 ? this.setApart(premise) : `{${ruleOf(premise)}}`;
      return `  ${this.judgementOf(premise)} & ${reason}`;
    });
    return `\\AxiomC{\\begin{tabular}{ll}\n${rows.join(' \\\\\n')}\n\\end{tabular}}`;
  }

  private judgementOf(node: Derivation): string {
    const lines = node.judgement.split('\n').map((line) => coloured(node, this.term(line)));
    return lines.length === 1 ? lines[0] : `\\begin{tabular}{@{}c@{}}${lines.join('\\\\\n  ')}\\end{tabular}`;
  }

  private setApart(node: Derivation): string {
    return nameOf(this.roots.push(node) - 1);
  }
}

const nameOf = (index: number): string => escape(`D${subscript(index)}`);

/** A proof that is still too wide is shrunk. */
export const proofCommands = String.raw`\newsavebox{\weftbox}
\newenvironment{weftproof}[1][]{\begin{lrbox}{\weftbox}\small\frenchspacing#1}{\DisplayProof\end{lrbox}%
  \begin{center}\ifdim\wd\weftbox>\linewidth\resizebox{\linewidth}{!}{\usebox{\weftbox}}\else\usebox{\weftbox}\fi\end{center}}`;

/** Paragraphs: the proofs, and then what the named contexts stand for. */
export function proofs(tree: Derivation, term: TermWriter): string[] {
  const { root, legend } = nameContexts(tree);
  const parts = new Parts(wrapped(root, pageColumns - 16), term);
  const drawn: string[] = [];
  for (const [index, part] of parts.roots.entries()) {
    const begin = `\\begin{weftproof}${index > 0 ? `[${nameOf(index)}:\\quad]` : ''}`;
    drawn.push([begin, ...parts.draw(part, pageColumns, 0), '\\end{weftproof}'].join('\n'));
  }
  return [...drawn, ...legend.map((line) => term(line))];
}

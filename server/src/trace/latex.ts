/** A trace as a LaTeX document. */
import { nodesOf } from './drawing/contexts';
import { newLines } from './drawing/pieces';
import type { Derivation, ReasoningView, Step } from '../core/reasoning';
import { proofCommands, proofs } from './latex-proofs';
import { code, escape, prose, textCommands } from './latex-text';
import { sourceOf, type Trace } from './trace';

const deepestIndent = 12;

const preamble = String.raw`\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{bussproofs,color,graphicx,longtable}
${textCommands}
${proofCommands}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5ex}
\frenchspacing
\pagestyle{empty}`;

const wrong = (failure: string): string => `\\textcolor{red}{${prose(`✗ ${failure}`)}}`;

/** A colour, unlike a line below, lets a long redex break across lines. */
function markedCode({ text, marked }: Step): string {
  if (!marked) return text.split('\n').map(code).join('\\newline ');
  const { start, end } = marked;
  return `${code(text.slice(0, start))}\\textcolor{blue}{${code(text.slice(start, end))}}${code(text.slice(end))}`;
}

const indent = (depth: number): string => (depth > 0 ? `\\hspace*{${Math.min(depth, deepestIndent)}em}` : '');

function table(steps: readonly Step[]): string {
  const rows = steps.map((step, index) => {
    const lines = [markedCode(step), ...newLines(step, steps[index - 1]).map((line) => `\\quad${code(line)}`)];
    if (step.failure) lines.push(wrong(step.failure));
    const body = lines.map((line) => indent(step.depth ?? 0) + line).join('\\newline\n  ');
    return `${index + 1} & ${escape(step.rule)} & \\raggedright ${body} \\tabularnewline`;
  });
  return ['\\begin{longtable}[l]{rlp{0.8\\linewidth}}', ...rows, '\\end{longtable}'].join('\n');
}

function branches({ rule, judgement, failure, premises }: Derivation, depth = 0): string[] {
  const line = [rule && `\\textit{${escape(rule)}}`, code(judgement), failure && wrong(failure)].filter(Boolean);
  return [indent(depth) + line.join('\\quad'), ...premises.flatMap((premise) => branches(premise, depth + 1))];
}

function section(view: ReasoningView): string[] {
  const { title, outcome = '' } = view;
  const heading = `\\section*{${escape(title)}}`;
  if (view.kind === 'steps') return [heading, table(view.steps), prose(outcome)];
  if (view.kind === 'search') return [heading, ...branches(view.root), prose(outcome)];
  const failures = nodesOf(view.root).flatMap(({ failure }) =>
    failure && !outcome.includes(failure) ? wrong(failure) : [],
  );
  return [heading, ...proofs(view.root), ...failures, prose(outcome)];
}

export function traceAsLatex(trace: Trace): string {
  const source = sourceOf(trace)
    .split('\n')
    .map((line) => `\\mbox{}${code(line)}`)
    .join('\\\\\n');
  const paragraphs = [source, ...trace.views.flatMap(section)].filter(Boolean);
  return `${preamble}\n\\begin{document}\n\\raggedright\n\n${paragraphs.join('\n\n')}\n\n\\end{document}\n`;
}

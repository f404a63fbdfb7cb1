/** A trace as a LaTeX document. */
import { nodesOf } from './drawing/contexts';
import { newLines } from './drawing/pieces';
import type { Derivation, ReasoningView, Step } from '../core/reasoning';
import { proofCommands, proofs } from './latex-proofs';
import { formula } from './latex-math';
import { code, escape, prose, textCommands, type TermWriter } from './latex-text';
import { linesOf } from './drawing/wrapping';
import { sourceOf, viewsOf, type Trace } from './trace';

const deepestIndent = 12;
const stepColumns = 100;

const preamble = String.raw`\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{bussproofs,color,graphicx,longtable}
${textCommands}
${proofCommands}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5ex}
\frenchspacing
\pagestyle{empty}`;

const wrong = (failure: string, term: TermWriter): string => `\\textcolor{red}{${prose(`✗ ${failure}`, term)}}`;

/** A formula breaks only at its operators, so the lines are broken here. */
function markedLines({ text, marked = { start: 0, end: 0 } }: Step, term: TermWriter): string[] {
  return linesOf(text, stepColumns).map((line) => {
    const within = (offset: number): number => Math.max(line.start, Math.min(offset, line.end));
    const cuts = [line.start, within(marked.start), within(marked.end), line.end];
    if (cuts[1] === cuts[2]) return term(text.slice(line.start, line.end));
    const [before, redex, after] = [0, 1, 2].map((index) => text.slice(cuts[index], cuts[index + 1]));
    const [gapBefore, gapAfter] = [before.endsWith(' '), after.startsWith(' ')].map((isBlank) => (isBlank ? ' ' : ''));
    return `${term(before.trimEnd())}${gapBefore}\\textcolor{blue}{${term(redex)}}${gapAfter}${term(after.trimStart())}`;
  });
}

const indent = (depth: number): string => (depth > 0 ? `\\hspace*{${Math.min(depth, deepestIndent)}em}` : '');

function table(steps: readonly Step[], term: TermWriter): string {
  const rows = steps.map((step, index) => {
    const lines = [
      ...markedLines(step, term),
      ...newLines(step, steps[index - 1]).map((line) => `\\quad${term(line)}`),
    ];
    if (step.failure) lines.push(wrong(step.failure, term));
    const body = lines.map((line) => indent(step.depth ?? 0) + line).join('\\newline\n  ');
    return `${index + 1} & ${escape(step.rule)} & \\raggedright ${body} \\tabularnewline`;
  });
  return ['\\begin{longtable}[l]{rlp{0.8\\linewidth}}', ...rows, '\\end{longtable}'].join('\n');
}

function branches({ rule, judgement, failure, premises }: Derivation, term: TermWriter, depth = 0): string[] {
  const line = [rule && `\\textit{${escape(rule)}}`, term(judgement), failure && wrong(failure, term)].filter(Boolean);
  return [indent(depth) + line.join('\\quad'), ...premises.flatMap((premise) => branches(premise, term, depth + 1))];
}

function section(view: ReasoningView, term: TermWriter): string[] {
  const { title, outcome = '' } = view;
  const heading = `\\section*{${escape(title)}}`;
  if (view.kind === 'steps') return [heading, table(view.steps, term), prose(outcome, term)];
  if (view.kind === 'search') return [heading, ...branches(view.root, term), prose(outcome, term)];
  const failures = nodesOf(view.root).flatMap(({ failure }) =>
    failure && !outcome.includes(failure) ? wrong(failure, term) : [],
  );
  return [heading, ...proofs(view.root, term), ...failures, prose(outcome, term)];
}

export function traceAsLatex(trace: Trace): string {
  const source = sourceOf(trace)
    .split('\n')
    .map((line) => `\\mbox{}${code(line)}`)
    .join('\\\\\n');
  const writerFor = ({ symbols }: ReasoningView): TermWriter =>
    trace.notation === 'math' && symbols !== false ? formula : code;
  const paragraphs = [source, ...viewsOf(trace).flatMap((view) => section(view, writerFor(view)))].filter(Boolean);
  return `${preamble}\n\\begin{document}\n\\raggedright\n\n${paragraphs.join('\n\n')}\n\n\\end{document}\n`;
}

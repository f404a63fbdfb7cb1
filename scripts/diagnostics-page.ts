/** docs/diagnostics.md, made from what `weft explain` prints. Run this file to write it. */
import { writeFileSync } from 'node:fs';
import { codes } from '../server/src/core/diagnostic';
import { explanationOf } from '../server/src/features/explanations';

const block = (source: string): string => `\`\`\`weft\n${source}\n\`\`\``;

export const diagnosticsPage = `# Diagnostics

Every diagnostic has one of these codes, and \`weft explain CODE\` prints its entry. In the examples, \`(*! code *)\` marks
the line that gets it. In \`ml\`, only what OCaml rejects is an error.

<!-- Written by scripts/diagnostics-page.ts from server/src/features/explanations.ts. -->
${codes.map((code) => `\n## ${code}\n\n${explanationOf(code, block)}\n`).join('')}`;

if (require.main === module) writeFileSync('docs/diagnostics.md', diagnosticsPage);

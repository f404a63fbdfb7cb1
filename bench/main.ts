/** Usage: npm run bench -- [PART...] */
import { benchEdits, benchInterruptions, benchRequests } from './editing';
import { benchEvaluation } from './evaluation';
import { benchGrading } from './grading';
import { benchHardInputs } from './hard-inputs';
import { benchMemory } from './memory';
import { benchProject } from './project';
import { benchStart, benchTyping } from './typing';

const parts: Record<string, () => unknown> = {
  start: benchStart,
  typing: benchTyping,
  edits: benchEdits,
  requests: benchRequests,
  interruptions: benchInterruptions,
  project: benchProject,
  memory: benchMemory,
  check: benchHardInputs,
  evaluation: benchEvaluation,
  grading: benchGrading,
};

async function main(wanted: string[]): Promise<void> {
  const unknown = wanted.find((name) => !Object.hasOwn(parts, name));
  if (unknown) throw new Error(`There is no part called ${unknown}. The parts are: ${Object.keys(parts).join(', ')}.`);
  // Loading extra certificates doubles Node's start-up, and Weft makes no connections.
  delete process.env.NODE_EXTRA_CA_CERTS;
  for (const name of wanted) {
    await parts[name]();
    console.log();
  }
}

void main(process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts));

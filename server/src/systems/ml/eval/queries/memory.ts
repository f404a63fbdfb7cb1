/**
 * Keeps the queries of all files within one budget of memory. The largest run may take all that a query is allowed, and
 * the others share a smaller amount. A run that does not fit is dropped and made again later, so no answer depends on
 * which other files are open.
 */
import { Budget, giveWay, type Work } from '../../../../core/work';
import type { MlDefinition } from '../../item/checked-item';
import { needsGuards } from '../link/program';
import { SharedRun, type Reply } from './shared-run';

/** For all runs but the largest. */
const othersBytes = 96_000_000;

/** A run that lets a waiting one have this many turns in a row has been abandoned. */
const patience = 200;

class Tenant {
  run: SharedRun | undefined;
  /** Set while it is answering a query. */
  work: Work<Reply | undefined> | undefined;
  turns = 0;

  get bytes(): number {
    return this.run?.program.machine.bytes ?? 0;
  }

  evict(): void {
    this.run = this.work = undefined;
  }
}

/** A file's run goes when the file changes, or is closed. */
const tenantOfRevision = new WeakMap<object, Tenant>();
const holders = new Set<WeakRef<Tenant>>();

/** Those that have a run, largest first. */
function tenants(): Tenant[] {
  const found: Tenant[] = [];
  for (const holder of holders) {
    const tenant = holder.deref();
    if (tenant?.run) found.push(tenant);
    else holders.delete(holder);
  }
  return found.sort((a, b) => b.bytes - a.bytes);
}

function makeRoom(): void {
  const [largest, ...others] = tenants();
  if (others.length === 0) return;
  const budget = new Budget(othersBytes, 'bytes');
  if (!largest.work) others.unshift(largest);
  for (const tenant of others.reverse()) {
    if (budget.spend(tenant.bytes)) continue;
    budget.refund(tenant.bytes);
    tenant.evict();
  }
}

function* waitForLargest(): Work<void> {
  const [largest] = tenants();
  for (let [seen, idle] = [largest?.turns, 0]; largest?.work; idle++) {
    if (largest.turns !== seen) [seen, idle] = [largest.turns, 0];
    if (idle === patience) largest.evict();
    yield giveWay;
  }
}

/** It is apart from `replyTo`, whose frame must not keep an evicted run alive. */
function advance(tenant: Tenant): ReturnType<Work<Reply | undefined>['next']> {
  tenant.turns++;
  try {
    const step = tenant.work!.next();
    if (step.done) tenant.work = undefined;
    return step;
  } catch (thrown) {
    tenant.evict();
    throw thrown;
  }
}

export function* replyTo(query: MlDefinition): Work<Reply> {
  const { revision } = query.scope;
  let tenant = tenantOfRevision.get(revision);
  // A run that was left in the middle of a query is of no use to another.
  if (!tenant || tenant.work) tenantOfRevision.set(revision, (tenant = new Tenant()));
  for (;;) {
    if (!tenant.run) {
      tenants();
      tenant.run = new SharedRun(needsGuards(query));
      holders.add(new WeakRef(tenant));
    }
    tenant.work = tenant.run.reply(query);
    let step = advance(tenant);
    while (!step.done) {
      if (tenant.bytes > othersBytes / 100) makeRoom();
      yield step.value;
      if (!tenant.work) break;
      step = advance(tenant);
    }
    if (step.done && step.value) return step.value;
    tenant.evict();
    if (!step.done) yield* waitForLargest();
  }
}

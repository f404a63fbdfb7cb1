import assert from 'node:assert/strict';
import { Budget } from '../../server/src/core/work';

describe('budgets', () => {
  it('charges the budgets around it, and names the one that ran out', () => {
    const file = new Budget(1500, 'steps for one file');
    const [first, second] = [file.part(1000, 'steps for one item'), file.part(1000, 'steps for one item')];
    assert.ok(first.spend(1000));
    assert.equal(second.left, 500);
    assert.throws(() => second.charge(501), /more than 1,500 steps for one file/);
    assert.throws(() => first.charge(), /more than 1,000 steps for one item/);
  });

  it('gives back what was let go', () => {
    const process = new Budget(100, 'bytes');
    const query = process.part(80);
    assert.ok(!query.spend(90));
    query.refund();
    assert.deepEqual([process.left, query.left, query.exhausted], [100, 80, false]);
  });
});

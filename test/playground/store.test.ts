import assert from 'node:assert/strict';
import fc from 'fast-check';
import { programOf } from '../../playground/src/program';
import { Store } from '../../playground/src/programs/store';

/** Local storage with room for so many characters. */
function storageOf(items: Map<string, string>, room = () => Infinity) {
  return {
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index],
    getItem: (key) => items.get(key) ?? null,
    removeItem: (key) => void items.delete(key),
    setItem(key, value) {
      if ([...new Map(items).set(key, value).values()].join('').length > room()) throw new Error('Full');
      items.set(key, value);
    },
  } as Storage;
}

/** A tab, which goes on with the copy when its program is forked. */
function tabOn(storage: Storage) {
  const tab = {
    id: 'own',
    unsaved: [],
    type: (text: string) =>
      tab.store.save(tab.id, programOf('Mine', (tab.store.get(tab.id)?.files[0].text ?? '') + text)),
    store: new Store(() => storage, {
      changed: () => {},
      forked: (id, copy) => void (id === tab.id && (tab.id = copy)),
      wrote: (unsaved) => void (tab.unsaved = unsaved),
    }),
  };
  tab.store.pull();
  return tab;
}

const textsIn = ({ store }) => store.ids.map((id) => store.get(id).files[0].text);

describe("the playground's storage", () => {
  it('loses nothing that any tab typed, however late the tabs hear of each other', () => {
    const event = fc.tuple(fc.nat(2), fc.constantFrom('type', 'pull', 'fill', 'empty'));
    fc.assert(
      fc.property(fc.array(event, { maxLength: 40 }), (events) => {
        let room = Infinity;
        const storage = storageOf(new Map(), () => room);
        const tabs = [tabOn(storage), tabOn(storage), tabOn(storage)];
        events.forEach(([tab, kind], index) => {
          if (kind === 'type') tabs[tab].type(`<${index}>`);
          else if (kind === 'pull') tabs[tab].store.pull();
          else room = kind === 'fill' ? 0 : Infinity;
        });
        room = Infinity;
        for (const { store } of tabs) store.flush();
        const stored = textsIn(tabOn(storage)).join();
        events.forEach(([, kind], index) => assert.ok(kind !== 'type' || stored.includes(`<${index}>`)));
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('makes no copy while the tabs follow each other', () => {
    const storage = storageOf(new Map());
    const tabs = [tabOn(storage), tabOn(storage)];
    for (const turn of [0, 1, 1, 0, 1]) {
      tabs[turn].type(String(turn));
      tabs[1 - turn].store.pull();
    }
    assert.deepEqual(textsIn(tabOn(storage)), ['01101']);
  });

  it('keeps both of two writes that crossed on their way', () => {
    const [here, there] = [new Map(), new Map()];
    const [first, second] = [tabOn(storageOf(here)), tabOn(storageOf(there))];
    first.type('homework');
    second.type(' ');
    there.forEach((value, key) => here.set(key, value));
    first.store.pull();
    assert.deepEqual(textsIn(tabOn(storageOf(here))), [' ', 'homework']);
  });

  it('moves the texts of format 1, and leaves one that it has no room for', () => {
    const items = new Map([
      ['weft.text.own', ''],
      ['weft.text.ml', 'let é = "😀"\n'],
      ['weft.text.shared', 'x'.repeat(600)],
    ]);
    const storage = storageOf(items, () => 1000);
    const tab = tabOn(storage);
    tab.store.migrate((id) => id);
    assert.deepEqual(textsIn(tab), ['', 'let é = "😀"\n', 'x'.repeat(600)]);
    assert.deepEqual([...items.keys()], ['weft.text.shared', 'weft.program.own', 'weft.program.ml']);
    assert.equal(tab.unsaved.length, 1);
  });

  it('keeps what a tab of the old playground writes after the move', () => {
    const storage = storageOf(new Map());
    tabOn(storage).type('new');
    storage.setItem('weft.text.own', 'old');
    tabOn(storage).store.migrate((id) => id);
    assert.deepEqual(textsIn(tabOn(storage)), ['new', 'old']);
  });

  it('shows a value that it cannot read as a text', () => {
    const damaged = '{"name":"Mine","files":[{"name":"main.weft","text":"let x';
    assert.deepEqual(textsIn(tabOn(storageOf(new Map([['weft.program.own', damaged]])))), [damaged]);
  });
});

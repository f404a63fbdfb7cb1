import { isolateHistory } from '@codemirror/commands';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { lessons, withoutAnswers } from '../../client/src/lesson-list';
import { byId, element, notify } from './dom';
import { load, save } from './storage';

const [own, shared] = ['own', 'shared'];

const textKey = (program: string): string => `text.${program}`;

const lessonText = (name: string): string | undefined =>
  EMBEDDED.lessons[name] && withoutAnswers(EMBEDDED.lessons[name]);

/** The user's program, a shared one and each lesson are kept apart, so opening one never overwrites another. */
export class Programs {
  private readonly menu = byId<HTMLSelectElement>('programs');
  private readonly reset = byId<HTMLButtonElement>('reset');
  private readonly sharedEntry = new Option('Shared program', shared);

  constructor(
    private readonly view: EditorView,
    private readonly extensions: Extension,
  ) {
    const entries = lessons
      .filter(({ name }) => EMBEDDED.lessons[name])
      .map(({ name, title }) => new Option(title, name));
    this.menu.append(new Option('My program', own), element('optgroup', { label: 'Lessons' }, ...entries));
    if (load(textKey(shared)) !== undefined) this.menu.add(this.sharedEntry, 1);

    this.menu.onchange = () => this.choose(this.menu.value);
    this.reset.onclick = () => {
      this.replaceText(lessonText(this.menu.value)!);
      notify('The lesson is as it was at first. Undo brings your changes back.');
    };
    const last = load('current');
    this.open([...this.menu.options].some(({ value }) => value === last) ? last! : own);
  }

  openShared(text: string): void {
    if (load(textKey(shared)) === undefined) save(textKey(shared), text);
    this.menu.add(this.sharedEntry, 1);
    this.choose(shared);
    this.replaceText(text);
  }

  private choose(program: string): void {
    notify();
    save('current', program);
    this.open(program);
  }

  private open(program: string): void {
    const lesson = lessonText(program);
    const doc = load(textKey(program)) ?? lesson ?? EMBEDDED.starter;
    const saving = EditorView.updateListener.of(({ docChanged, state }) => {
      if (!docChanged) return;
      notify();
      save(textKey(program), state.doc.toString());
    });
    this.menu.value = program;
    this.reset.hidden = lesson === undefined;
    this.view.setState(EditorState.create({ doc, extensions: [this.extensions, saving] }));
    // On the first definition, so that the reasoning panel has something to show.
    this.view.dispatch({ selection: { anchor: Math.max(0, this.view.state.doc.toString().search(/^let /m)) } });
    this.view.scrollDOM.scrollTop = 0;
  }

  /** As one edit, which can be undone. */
  private replaceText(insert: string): void {
    const { doc } = this.view.state;
    if (doc.toString() === insert) return;
    this.view.dispatch({ changes: { from: 0, to: doc.length, insert }, annotations: isolateHistory.of('full') });
  }
}

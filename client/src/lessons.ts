import { commands, Uri, window, workspace, type Disposable, type ExtensionContext } from 'vscode';
import { languageId } from './editors';
import { lessons, withoutAnswers, type Lesson } from './lesson-list';

export function registerLessons({ extensionUri }: ExtensionContext): Disposable[] {
  /** As an untitled copy, so that it can be edited freely and opened afresh. */
  async function open({ name }: Lesson): Promise<void> {
    const bytes = await workspace.fs.readFile(Uri.joinPath(extensionUri, 'examples', `${name}.weft`));
    const content = withoutAnswers(new TextDecoder().decode(bytes));
    await window.showTextDocument(await workspace.openTextDocument({ language: languageId, content }));
  }

  async function choose(): Promise<void> {
    const items = lessons.map((lesson) => ({ label: lesson.title, description: lesson.name, lesson }));
    const chosen = await window.showQuickPick(items, { placeHolder: 'Choose a lesson', matchOnDescription: true });
    if (chosen) await open(chosen.lesson);
  }

  return [
    commands.registerCommand('weft.openLesson', choose),
    ...lessons.map((lesson) => commands.registerCommand(lesson.command, () => open(lesson))),
  ];
}

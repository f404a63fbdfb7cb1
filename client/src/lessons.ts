import { commands, Uri, window, workspace, type Disposable, type ExtensionContext, type TextDocument } from 'vscode';
import { languageId } from './editors';
import { lessons, withoutAnswers, type Lesson } from './lesson-list';

/** An untitled copy, so that it can be edited freely and opened afresh. */
export async function lessonDocument(extension: Uri, name: string): Promise<TextDocument> {
  const bytes = await workspace.fs.readFile(Uri.joinPath(extension, 'examples', `${name}.weft`));
  return workspace.openTextDocument({ language: languageId, content: withoutAnswers(new TextDecoder().decode(bytes)) });
}

export function registerLessons({ extensionUri }: ExtensionContext): Disposable[] {
  async function open({ name }: Lesson): Promise<void> {
    await window.showTextDocument(await lessonDocument(extensionUri, name));
  }

  async function choose(): Promise<void> {
    const items = lessons.map((lesson) => ({ label: lesson.title, description: lesson.name, lesson }));
    const chosen = await window.showQuickPick(items, {
      // The walkthrough takes the focus back when it ticks its step.
      ignoreFocusOut: true,
      placeHolder: 'Choose a lesson',
      matchOnDescription: true,
    });
    if (chosen) await open(chosen.lesson);
  }

  return [
    commands.registerCommand('weft.openLesson', choose),
    ...lessons.map((lesson) => commands.registerCommand(lesson.command, () => open(lesson))),
  ];
}

import { commands, Selection, ViewColumn, window, workspace, type Disposable, type Uri } from 'vscode';
import { panelCommand } from '../../server/src/lsp/protocol';
import { isWeft, visibleEditor } from './editors';
import { lessonDocument } from './lessons';

/** The walkthrough's buttons work in any order, and leave the walkthrough in sight. */
export function registerWalkthrough(extension: Uri): Disposable[] {
  async function showTour(): Promise<void> {
    const document = await lessonDocument(extension, 'tour');
    const definition = document.positionAt(document.getText().search(/(?<=^let )/m));
    const selection = new Selection(definition, definition);
    await window.showTextDocument(document, { viewColumn: ViewColumn.Beside, selection });
  }

  const onSomeProgram = (command: string) => async (): Promise<void> => {
    if (!visibleEditor()) {
      const hidden = workspace.textDocuments.findLast(isWeft);
      await (hidden ? window.showTextDocument(hidden, ViewColumn.Beside) : showTour());
    }
    await commands.executeCommand(command);
  };

  return [
    commands.registerCommand('weft.walkthrough.tour', showTour),
    commands.registerCommand('weft.walkthrough.reasoning', onSomeProgram(panelCommand)),
    commands.registerCommand('weft.walkthrough.run', onSomeProgram('weft.run')),
  ];
}

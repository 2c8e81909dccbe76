import { app, Menu } from 'electron';
import { join } from 'node:path';
import { COMMANDS, type CommandId } from '#shared/host/commands';
import { APP_NAME } from '#shared/host/host';
import { CLIPBOARD_ITEMS, menuTemplate } from './menu-template';
import { clearRecents, onRecentsChanged, recentFiles } from './recents';
import type { Page } from './window';

const ON_MAC = process.platform === 'darwin';

/** These also edit text, so they stay enabled. The values are macOS's actions. */
const TEXT_ACTIONS: Partial<Record<CommandId, string>> = {
  'edit.undo': 'undo:',
  'edit.redo': 'redo:',
  'edit.selectAll': 'selectAll:',
};

export function createMenu(page: Page): { enableOnly(commands: CommandId[]): void } {
  let enabled: CommandId[] = [];

  function run(id: CommandId, byKey: boolean): void {
    // A key that the page let through is for a text field, perhaps one in a native dialog.
    const textAction = ON_MAC && byKey && TEXT_ACTIONS[id];
    if (textAction) Menu.sendActionToFirstResponder(textAction);
    else page.send({ kind: 'command', id });
  }

  function enableOnly(commands: CommandId[]): void {
    enabled = commands;
    for (const id of Object.keys(COMMANDS) as CommandId[]) {
      const item = Menu.getApplicationMenu()?.getMenuItemById(id);
      if (item) item.enabled = id in TEXT_ACTIONS || commands.includes(id);
    }
  }

  function rebuild(): void {
    const open = (key: string): void => page.send({ kind: 'open', key });
    const template = menuTemplate({ onMac: ON_MAC, recents: recentFiles(), run, open, clearRecents });
    Menu.setApplicationMenu(Menu.buildFromTemplate(template));
    enableOnly(enabled);
  }

  app.setAboutPanelOptions({
    applicationName: APP_NAME,
    applicationVersion: app.getVersion(),
    copyright: 'MIT licence',
    iconPath: join(__dirname, 'icon.png'),
  });
  page.window.webContents.on('context-menu', (_event, { isEditable, selectionText }) => {
    if (isEditable) Menu.buildFromTemplate([...CLIPBOARD_ITEMS, { role: 'selectAll' }]).popup();
    else if (selectionText) Menu.buildFromTemplate([{ role: 'copy' }]).popup();
  });
  onRecentsChanged(() => {
    rebuild();
    page.send({ kind: 'recents' });
  });
  rebuild();
  return { enableOnly };
}

/** The one way in from the page: it checks who calls, and with what. */
import { ipcMain } from 'electron';
import { z } from 'zod';
import { COMMANDS, type CommandId } from '#shared/host/commands';
import { CHANNELS, outcomeOf, type DesktopCalls } from '#shared/host/desktop';
import { TILE_USES } from '#shared/host/tiles';
import { LIMITS } from '#shared/limits';
import { APP_URL } from './protocol';
import type { Page } from './window';

type CallName = keyof DesktopCalls;

export type Handlers<Names extends CallName> = {
  [Name in Names]: (
    ...args: Parameters<DesktopCalls[Name]>
  ) => ReturnType<DesktopCalls[Name]> | Promise<ReturnType<DesktopCalls[Name]>>;
};

const none = z.tuple([]);
const text = z.string();
const id = z.uuid();
const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array);
const filters = z.array(z.object({ name: text, extensions: z.array(text) }));
const tileUse = z.enum(TILE_USES).optional();
const commandId = z.enum(Object.keys(COMMANDS) as CommandId[]);

export const draftSchema = z.object({
  text: z.string(),
  file: z.object({ key: z.string(), name: z.string(), location: z.string(), digest: z.string() }).nullable(),
  savedAtMs: z.number(),
  scenarioId: z.string().optional(),
  terrain: z.string().optional(),
});

const ARGUMENTS: { [Name in CallName]: z.ZodType<Parameters<DesktopCalls[Name]>> } = {
  pickFile: z.tuple([filters, z.number().max(LIMITS.snapshotBytes)]),
  saveFile: z.tuple([text, bytes, filters]),
  exportPdf: z.tuple([text, text, text.nullable()]),
  allowTiles: z.tuple([text.nullable(), tileUse]),
  fetchTile: z.tuple([text, tileUse]),
  pickToOpen: none,
  pickToSave: z.tuple([text, text.nullable()]),
  read: z.tuple([text]),
  readDropped: z.tuple([text]),
  write: z.tuple([text, bytes, text.nullable()]),
  recents: none,
  addRecent: z.tuple([text]),
  keepDraft: z.tuple([draftSchema.nullable()]),
  abandonedDrafts: none,
  discardDraft: z.tuple([id]),
  showState: z.tuple([z.object({ title: text, unsaved: z.boolean(), enabledCommands: z.array(commandId) })]),
  startWorker: z.tuple([id]),
  stopWorker: z.tuple([id]),
  listen: none,
  close: none,
};

export function answerCalls({ window }: Page, handlers: Handlers<CallName>): void {
  const { webContents } = window;
  ipcMain.handle(CHANNELS.call, ({ sender, senderFrame }, name: CallName, args: unknown) =>
    outcomeOf(() => {
      const fromPage = sender === webContents && senderFrame?.parent === null && senderFrame.url.startsWith(APP_URL);
      if (!fromPage) throw new Error('Only the app’s own page may call.');
      if (!Object.hasOwn(ARGUMENTS, name)) throw new Error('There is no such call.');
      const checked = ARGUMENTS[name].safeParse(args);
      if (!checked.success) throw new Error(`The arguments of ${name} are wrong.`);
      return (handlers[name] as (...checkedArgs: unknown[]) => unknown)(...checked.data);
    }),
  );
}

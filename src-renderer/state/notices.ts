import { shallowRef } from 'vue';
import { isCancelled, messageOf } from '#shared/errors';

export type NoticeTone = 'info' | 'success' | 'warning' | 'error';

export interface Notice {
  id: number;
  tone: NoticeTone;
  text: string;
}

const PASSING_NOTICE_MS = 4000;
const MOST_SHOWN = 4;
let lastId = 0;

export const notices = shallowRef<Notice[]>([]);

export function dismissNotice(id: number): void {
  notices.value = notices.value.filter((notice) => notice.id !== id);
}

/** Warnings and errors stay until they are dismissed. */
export function notify(text: string, tone: NoticeTone = 'info'): void {
  const id = ++lastId;
  notices.value = [...notices.value.filter((notice) => notice.text !== text), { id, tone, text }].slice(-MOST_SHOWN);
  if (tone === 'info' || tone === 'success') setTimeout(() => dismissNotice(id), PASSING_NOTICE_MS);
}

export function notifyError(error: unknown): void {
  if (!isCancelled(error)) notify(messageOf(error), 'error');
}

/** Warnings are about the open project, and would mislead in the next. */
export function dismissWarnings(): void {
  notices.value = notices.value.filter(({ tone }) => tone !== 'warning');
}

import { ask } from '../state/question';

export function askAboutUnsavedWork(name: string): Promise<'discard' | 'cancel' | 'save' | null> {
  return ask({
    title: 'Save your changes?',
    text: `“${name}” has changes that are not saved.`,
    choices: [
      { answer: 'discard', label: 'Don’t Save', danger: true },
      { answer: 'cancel', label: 'Cancel' },
      { answer: 'save', label: 'Save' },
    ],
  });
}

export function askAboutChangedFile(name: string): Promise<'overwrite' | 'cancel' | 'copy' | null> {
  return ask({
    title: 'The file has changed on disk',
    text: `Something else has changed “${name}” since you opened it. Overwriting it loses those changes.`,
    choices: [
      { answer: 'overwrite', label: 'Overwrite', danger: true },
      { answer: 'cancel', label: 'Cancel' },
      { answer: 'copy', label: 'Save As…' },
    ],
  });
}

export function askAboutDraft(name: string, savedAtMs: number): Promise<'discard' | 'later' | 'recover' | null> {
  const when = new Date(savedAtMs).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return ask({
    title: 'Recover unsaved work?',
    text: `Relay Planner ended with unsaved changes to “${name}”. They were kept as of ${when}.`,
    choices: [
      { answer: 'discard', label: 'Discard', danger: true },
      { answer: 'later', label: 'Ask Next Time' },
      { answer: 'recover', label: 'Recover' },
    ],
  });
}

import { shallowRef } from 'vue';

export interface Question<Answer extends string = string> {
  title: string;
  text: string;
  /** The last one is the default. */
  choices: { answer: Answer; label: string; danger?: boolean }[];
}

export const openQuestion = shallowRef<(Question & { settle(answer: string | null): void }) | null>(null);

/** Asks in a dialog. Null when it is dismissed, or another question takes its place. */
export function ask<Answer extends string>(question: Question<Answer>): Promise<Answer | null> {
  openQuestion.value?.settle(null);
  return new Promise((resolve) => {
    openQuestion.value = {
      ...question,
      settle(answer) {
        openQuestion.value = null;
        resolve(answer as Answer | null);
      },
    };
  });
}

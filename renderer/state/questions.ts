/** A question that the user must answer before anything else, asked in the page so that nothing blocks. */

import { create } from 'zustand';

export interface Question<Answer extends string = string> {
  readonly title: string;
  readonly text: string;
  /** The last is the default. */
  readonly answers: readonly Answer[];
  /** What Escape means. */
  readonly dismissal: Answer;
}

interface Asked extends Question {
  readonly answer: (answer: string) => void;
}

export const useQuestion = create<{ readonly asked: Asked | undefined }>(() => ({ asked: undefined }));

export function ask<const Answer extends string>(question: Question<Answer>): Promise<Answer> {
  const { asked } = useQuestion.getState();
  asked?.answer(asked.dismissal);
  return new Promise((resolve) => {
    const answer = (given: string): void => {
      useQuestion.setState({ asked: undefined });
      resolve(given as Answer);
    };
    useQuestion.setState({ asked: { ...question, answer } });
  });
}

export function tell(title: string, text: string): Promise<unknown> {
  return ask({ title, text, answers: ['OK'], dismissal: 'OK' });
}

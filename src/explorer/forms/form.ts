import type { NodeMark } from '../../draw/marks.js';
import type { Context } from '../../network/context.js';
import type { Asker } from '../../questions/asker.js';
import { isMistake } from '../../questions/mistakes.js';
import type { Question } from '../../questions/question.js';
import type { Target } from '../picking.js';
import type { Questions } from '../questions.js';

export interface Workbench {
  readonly context: Context;
  readonly asker: Asker;
  readonly questions: Questions;
}

/** The controls of one tab. They hold nothing of the question: they show it, and change it. */
export interface Form {
  readonly root: HTMLElement;
  show(question: Question): void;
  /** Takes a click on the drawing. */
  point(target: Target): void;
  /** While the question is incomplete: what to do next, and the nodes that were picked so far. */
  pending(question: Question): { prompt: string; nodes: NodeMark[] } | undefined;
}

/** The result, or undefined if the user's text is at fault. The answer's panel then says why. */
export function unlessMistaken<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (isMistake(error)) return undefined;
    throw error;
  }
}

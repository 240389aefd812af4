import type { NetworkView } from '../../network/view.js';
import type { Argument } from '../../questions/argument.js';
import type { Attachment } from '../../questions/attachments.js';
import type { QuestionContext } from '../../questions/context.js';
import type { Questions } from '../questions.js';
import type { Suitability } from '../suitability.js';

/** What the controls of a form work with. They hold nothing of the question: they show it, and change it. */
export interface FormContext {
  readonly network: NetworkView;
  readonly suitability: Suitability;
  readonly context: QuestionContext;
  readonly questions: Questions;
  readonly attachments: ReadonlyMap<string, Attachment>;
  /** Reads a file, with its companions, and names it in the question. */
  readonly attach: (argument: Argument, files: File[]) => void;
}

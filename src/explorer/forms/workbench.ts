import type { NetworkView } from '../../network/view.js';
import type { Asker } from '../../questions/asker.js';
import type { Attachment } from '../../questions/attachments.js';
import type { Argument } from '../../questions/description.js';
import type { Questions } from '../questions.js';

/** What the controls of a form work with. They hold nothing of the question: they show it, and change it. */
export interface Workbench {
  readonly network: NetworkView;
  readonly asker: Asker;
  readonly questions: Questions;
  readonly attachments: ReadonlyMap<string, Attachment>;
  /** Reads a file, with its companions, and names it in the question. */
  readonly attach: (argument: Argument, files: File[]) => void;
}

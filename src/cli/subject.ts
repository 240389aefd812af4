import type { HeldFiles } from '../explorer/held-files.js';
import type { Source } from '../explorer/payload.js';
import type { NetworkView } from '../network/view.js';
import type { QuestionContext } from '../questions/context.js';
import type { Question } from '../questions/question.js';
import type { Report } from '../questions/report.js';

/** What --out writes. */
export interface Subject {
  readonly network: NetworkView;
  readonly source: Source;
  readonly report?: Report;
  /** For a page: the question that it opens on, and the files that this names. */
  readonly question?: Question;
  readonly context?: QuestionContext;
  readonly heldFiles?: HeldFiles;
}

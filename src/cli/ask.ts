// Runs a question's command: read, ask, show.

import { decodeMarked } from '../formats/bytes/encoding.js';
import { newReading } from '../formats/model/reading.js';
import { spellingOf, textsOf } from '../questions/argument.js';
import type { Attachment } from '../questions/attachments.js';
import { QuestionContext } from '../questions/context.js';
import { answerInSteps, missingArgument, type Question } from '../questions/question.js';
import type { Report } from '../questions/report.js';
import { UsageError } from '../questions/user-errors.js';
import { numberText } from '../text/phrases.js';
import { inFile } from './failure.js';
import type { Flags } from './flags.js';
import { inputFile, load, notice, readInput } from './input.js';
import { printReport } from './output.js';
import type { ProgressBar } from './progress.js';
import { progressBar } from './progress.js';
import { answerQueries } from './queries/queries.js';
import { checkOut, save } from './save.js';
import { sourceOf } from './source.js';
import { workerPool } from './worker-pool.js';

export async function runQuestion(path: string, question: Question, flags: Flags): Promise<void> {
  const { out, queries } = flags;
  const missing = queries === undefined ? missingArgument(question) : undefined;
  if (missing) {
    throw new UsageError(
      `${question.kind.name} needs ${spellingOf(missing)}, or --queries. Add --help to see the usage and an example.`,
    );
  }
  const sets = question.kind.arguments.flatMap(({ name, isSet }) => (isSet ? textsOf(question.values[name]) : []));
  const listFiles = sets.flatMap((set) => (set.startsWith('@') ? [set.slice(1)] : []));
  const attached = question.kind.arguments.flatMap((argument) =>
    argument.isFile ? textsOf(question.values[argument.name]).map((file) => ({ argument, file })) : [],
  );
  if (out !== undefined)
    checkOut(out, [path, flags.nodes, ...(flags.sites ?? []), ...listFiles, ...attached.map(({ file }) => file)]);
  const result = await load(path, flags, { hasFurtherFiles: attached.length > 0 || queries !== undefined });
  const { network } = result;
  const attachments = new Map<string, Attachment>();
  for (const { argument, file } of attached) {
    const reading = newReading({ encoding: flags.encoding, decimal: flags.decimal });
    attachments.set(
      file,
      await (await import('../questions/attachments.js')).readAttachment(
        argument,
        inputFile(file),
        network.view,
        reading,
      ),
    );
    reading.notices.forEach(notice);
  }
  const bar = await progressBar('Working', attached.length > 0 && queries === undefined);
  const context = new QuestionContext(network, { notice, readNames, attachments, onProgress: bar.update, workerPool });
  if (queries !== undefined) return answerQueries(context, question, queries, flags);
  const report = await answerPatiently(question, context).finally(bar.stop);
  if (out !== undefined)
    await save(out, { network: network.view, source: sourceOf(path, flags, result), report, question, context });
  printReport(report, flags, network.unit);
}

/** A search shows its progress, and Ctrl-C ends it with the best plan so far. */
async function answerPatiently(question: Question, context: QuestionContext): Promise<Report> {
  let bar: ProgressBar | undefined;
  let isStopped = false;
  const stop = () => {
    isStopped = true;
  };
  try {
    return await answerInSteps(question, context, async ({ share, cost, bound }) => {
      if (!bar) process.once('SIGINT', stop);
      bar ??= await progressBar('Searching', true);
      bar.update(share, `cost ${numberText(cost, 7)}, bound ${numberText(bound, 7)}. Ctrl-C stops`);
      // Signals are heard only between turns of the event loop.
      await new Promise(setImmediate);
      return isStopped;
    });
  } finally {
    bar?.stop();
    if (bar) process.off('SIGINT', stop);
  }
}

function readNames(path: string): string[] {
  const bytes = readInput(path);
  const text = inFile(path, () => decodeMarked(bytes));
  return text
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => line !== '');
}

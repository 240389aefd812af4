// The worker's side of the page. It holds the network's indexes and the latest answer, and sends out plain data.

import type { Progress } from '../../core/search/steps.js';
import type { Look } from '../../draw/colouring.js';
import type { Drawing } from '../../draw/drawing.js';
import { drawingOf } from '../../draw/drawing.js';
import type { Layout } from '../../draw/layout/layout.js';
import { Scene } from '../../draw/scene.js';
import { newReading } from '../../formats/model/reading.js';
import { isCompanion } from '../../formats/open/companions.js';
import { lazy } from '../../lazy/value.js';
import type { Network } from '../../network/network.js';
import type { Argument } from '../../questions/argument.js';
import { textsOf } from '../../questions/argument.js';
import type { Attachment } from '../../questions/attachments.js';
import { readAttachment } from '../../questions/attachments.js';
import type { KeptPlan } from '../../questions/comparison.js';
import { comparisonReport, keptPlan } from '../../questions/comparison.js';
import { QuestionContext } from '../../questions/context.js';
import { reportPicture } from '../../questions/picture.js';
import type { Question } from '../../questions/question.js';
import { answerInSteps } from '../../questions/question.js';
import type { Chart, Report } from '../../questions/report.js';
import { reportCsv } from '../../questions/report.js';
import type { Shown } from '../../questions/shown.js';
import { shown } from '../../questions/shown.js';
import { reportWorkbook } from '../../questions/workbook.js';
import { fromFragment } from '../fragment.js';
import type { Payload, Source } from '../payload.js';
import { unpackNetwork } from '../payload.js';
import type { KeptScenario, Saved } from '../saved.js';
import { inputOf } from './files.js';
import type { Sorting, TablePage } from './pages.js';
import { Pager } from './pages.js';

/** A search listens for messages this often, and shows a better plan at most so often. */
const [LISTEN_MS, SHOW_MS] = [50, 250];

export interface Answer extends Omit<Shown, 'tables'> {
  readonly value: number | null;
  readonly tables: readonly TablePage[];
  readonly chart?: Chart;
  readonly drawing: Drawing;
  /** The moves of points that the drawing has. */
  readonly moves: readonly string[];
  readonly notices: readonly string[];
}

/** What the worker says while it works. */
export interface ProgressMessage extends Partial<Progress> {
  readonly answer?: Answer;
}

export class AnswerService {
  protected readonly tell: (news: ProgressMessage) => void;
  readonly #attachments = new Map<string, Attachment>();
  readonly #notices: string[] = [];
  #context!: QuestionContext;
  #scene!: () => Scene;
  #report!: Report;
  #pagers: Pager[] = [];
  #source!: Source;
  /** Counts questions and stops. A search ends when it is no longer the latest. */
  #turn = 0;
  #running: Promise<unknown> = Promise.resolve();

  constructor(tell: (news: ProgressMessage) => void) {
    this.tell = tell;
  }

  open(json: string): void {
    const payload: Payload = JSON.parse(json);
    this.use(unpackNetwork(payload), payload.layout, payload.source);
  }

  protected use(network: Network, layout: Layout, source: Source): void {
    const notice = (text: string) => this.#notices.push(text);
    this.#context = new QuestionContext(network, {
      notice,
      attachments: this.#attachments,
      onProgress: (share) => this.tell({ share }),
    });
    this.#scene = lazy(() => new Scene(network.view, layout));
    this.#source = source;
  }

  protected get report(): Report {
    return this.#report;
  }

  remember(attachments: Saved['attachments']): void {
    for (const [name, attachment] of attachments) this.#attachments.set(name, attachment);
  }

  async readAttachment(argument: Argument, files: File[]): Promise<{ attachment: Attachment; notices: string[] }> {
    const reading = newReading({});
    const file = await inputOf(files.find((some) => !isCompanion(some.name)) ?? files[0], files);
    return {
      attachment: await readAttachment(argument, file, this.#context.network.view, reading),
      notices: reading.notices,
    };
  }

  /** Undefined if a later question came before this one's turn. */
  ask(address: string): Promise<Answer | undefined> {
    const question = fromFragment(address) as Question;
    const values = { ...question.values, ...question.kind.presets?.(this.#context.network.view) };
    const moves = movesOf(question);
    return this.#inTurn(async (isOver) => {
      let [listenAt, showAt, shownCost] = [0, 0, Infinity];
      const report = await answerInSteps({ ...question, values }, this.#context, async ({ result, ...progress }) => {
        const now = performance.now();
        if (now < listenAt) return false;
        const answer = now >= showAt && progress.cost !== shownCost ? this.#present(result(), moves) : undefined;
        if (answer) [showAt, shownCost] = [now + Math.max(SHOW_MS, 10 * (performance.now() - now)), progress.cost];
        this.tell({ ...progress, answer });
        await new Promise((resolve) => setTimeout(resolve));
        listenAt = performance.now() + LISTEN_MS;
        return isOver();
      });
      return this.#present(report, moves);
    });
  }

  compare(first: KeptScenario, second: KeptScenario): Promise<Answer | undefined> {
    return this.#inTurn(async () => {
      const moves = movesOf(fromFragment(second.address) as Question);
      const { view } = this.#context.moved(moves).network;
      return this.#present(
        { ...comparisonReport(view, first, second), moved: moves.length > 0 ? view : undefined },
        moves,
      );
    });
  }

  stop(): void {
    this.#turn++;
  }

  page(table: number, place: number, sorting?: Sorting): TablePage | undefined {
    if (sorting) this.#pagers[table]?.sort(sorting);
    return this.#pagers[table]?.pageAt(place);
  }

  pageWith(table: number, edgeId: string): TablePage | undefined {
    return this.#pagers[table]?.pageWith(edgeId);
  }

  keep(): KeptPlan {
    return keptPlan(this.#report, this.#context.network.view);
  }

  async file(format: string, look?: Look): Promise<Blob> {
    const [report, source] = [this.#report, this.#source];
    if (format === 'svg')
      return new Blob([reportPicture(this.#scene(), report, source, look)], { type: 'image/svg+xml' });
    const pieces = format === 'csv' ? reportCsv(report) : reportWorkbook(this.#context.network.view, report, source);
    return new Blob([...pieces] as BlobPart[]);
  }

  #inTurn(work: (isOver: () => boolean) => Promise<Answer>): Promise<Answer | undefined> {
    const turn = ++this.#turn;
    const answer = this.#running.then(async () => {
      // Lets the questions that are waiting overtake this one.
      await new Promise((resolve) => setTimeout(resolve));
      this.#notices.length = 0;
      return turn === this.#turn ? work(() => turn !== this.#turn) : undefined;
    });
    this.#running = answer.catch(() => undefined);
    return answer;
  }

  #present(report: Report, moves: readonly string[]): Answer {
    const { tables, ...rest } = shown(report, this.#context.network.unit);
    const scene = report.moved ? this.#scene().withPoints(report.moved) : this.#scene();
    this.#report = report;
    this.#pagers = tables
      .filter(({ rows, isCharted }) => rows.length > 0 && !isCharted)
      .map((table) => new Pager(table));
    return {
      ...rest,
      value: report.cost,
      tables: this.#pagers.map((pager) => pager.pageAt(0)),
      chart: report.chart?.(),
      drawing: { ...drawingOf(scene, report.marks()), isAnswer: true },
      moves: report.moved ? moves : [],
      notices: this.#notices,
    };
  }
}

function movesOf({ kind, values }: Question): readonly string[] {
  return kind.arguments.flatMap(({ name, tool }) => (tool?.isDrag ? textsOf(values[name]) : []));
}

import type { Drawing } from '../draw/drawing.js';
import { drawingOf } from '../draw/drawing.js';
import type { NodeMark } from '../draw/marks.js';
import { Scene } from '../draw/scene.js';
import type { Theme } from '../draw/style.js';
import { isCompanion } from '../formats/open/companions.js';
import type { Edge } from '../network/names.js';
import type { Argument } from '../questions/argument.js';
import type { Attachment } from '../questions/attachments.js';
import { connect } from '../questions/catalogue/connect.js';
import { distance } from '../questions/catalogue/distance.js';
import { QuestionContext } from '../questions/context.js';
import type { Description } from '../questions/description.js';
import type { Question } from '../questions/question.js';
import { UsageError } from '../questions/user-errors.js';
import { AnswerPanel } from './answer/panel.js';
import { ProgressView } from './answer/progress.js';
import { CanvasLayers } from './canvas-layers.js';
import { filledPage } from './copy.js';
import { showDetails } from './details.js';
import { byId, fillWith } from './dom.js';
import { Exporter } from './exporter.js';
import { Form } from './forms/form.js';
import type { FormContext } from './forms/form-context.js';
import { toFragment } from './fragment.js';
import { listenToGestures } from './gestures.js';
import type { Payload } from './payload.js';
import { unpackNetwork } from './payload.js';
import { Pointer } from './pointer.js';
import { Questions } from './questions.js';
import type { Saved } from './saved.js';
import { Scenarios } from './scenarios.js';
import { listenToSearch } from './search.js';
import { addNotices, showSource } from './source.js';
import { makeTabs } from './tabs.js';
import type { Answer } from './worker/answer-service.js';
import { faultText, type WorkerClient } from './worker-client.js';

/** How long a stopped search has to hand in its plan, before its worker is ended. */
const GRACE_MS = 1500;

/** A network that a worker has open. */
export interface OpenNetwork {
  /** The payload. */
  readonly json: string;
  readonly engine: WorkerClient;
  /** Opens it again in a fresh worker. */
  readonly setUp: () => Promise<unknown>;
  readonly saved: Saved;
}

/** Joins the parts of the page: a change to the question goes to the worker, and its answer is shown everywhere. */
export class Explorer {
  readonly layers: CanvasLayers;
  readonly questions: Questions;
  readonly pointer: Pointer;
  readonly #opened: OpenNetwork;
  readonly #scene: Scene;
  readonly #attachments: Map<string, Attachment>;
  readonly #formContext: FormContext;
  readonly #panel: AnswerPanel;
  readonly #exporter: Exporter;
  readonly #scenarios: Scenarios;
  readonly #progress = new ProgressView(() => this.#stop());
  readonly #forms = new Map<Description, Form>();
  readonly #markTab = makeTabs((kind) => this.questions.open(kind));
  /** Counts what was asked, so that an answer that comes late is dropped. */
  #turn = 0;
  #ready: Promise<unknown>;

  constructor(opened: OpenNetwork, blank: HTMLElement, theme: Theme) {
    const { engine, saved, json } = opened;
    const payload: Payload = JSON.parse(json);
    const network = unpackNetwork(payload);
    const { view } = network;
    const isTree = payload.layout.kind === 'tree' || payload.layout.kind === 'radial';
    this.#opened = opened;
    this.#attachments = new Map(saved.attachments);
    this.#ready = engine.call('remember', saved.attachments);
    this.#scene = new Scene(view, payload.layout);
    this.layers = new CanvasLayers(this.#scene);
    this.layers.setTheme(theme);
    this.questions = new Questions(isTree ? distance : connect, saved.address, () => this.#refresh());
    this.#formContext = {
      network: view,
      questions: this.questions,
      context: new QuestionContext(network, { notice() {} }),
      attachments: this.#attachments,
      attach: (argument, files) => void this.#attach(argument, files),
    };
    const hover = (edge: Edge | undefined) => this.layers.highlight(edge && this.layers.scene.polylineOf(edge));
    const reveal = (edge: Edge) => {
      this.layers.focus([edge.from, edge.to].map((id) => view.nodes.find(id)));
      hover(edge);
    };
    this.#panel = new AnswerPanel(engine, { hover, reveal }, (values) => this.questions.change(values));
    this.#scenarios = new Scenarios(
      saved.scenarios,
      engine,
      this.questions,
      (first, second) => void this.#await(() => engine.call('compare', first, second)),
    );
    this.#exporter = new Exporter(
      engine,
      payload,
      (text) => this.#panel.warn(text),
      () => {
        const work = {
          address: toFragment(this.questions.current),
          scenarios: this.#scenarios.save(),
          attachments: [...this.#attachments],
        };
        return filledPage(blank, payload.source.file, json, work);
      },
    );
    this.pointer = new Pointer(
      this.layers,
      () => this.#form,
      (id) => this.#panel.select(id),
    );
    showSource(view, payload.source);
    listenToGestures(this.layers, this.pointer);
    listenToSearch(view.nodes, (node) => this.#reveal(node));
    this.layers.show(this.#bare([]));
    this.#refresh();
    // Builds the indexes of edges now, while the worker is busy too, so that the first hover need not.
    if (this.#scene.graph.weight.length === 0) return;
    view.edges.between(0, 0);
    view.spanning.swapPartnerOf(0);
  }

  mayClose(): boolean {
    return (
      !this.#scenarios.isUnsaved ||
      confirm('The scenarios are not saved, and belong to the network that is open. Drop them?')
    );
  }

  close(): void {
    this.#turn++;
    this.#progress.end();
    this.#opened.engine.close();
    this.layers.close();
  }

  #refresh(): void {
    const { current, canUndo } = this.questions;
    const { kind, values } = current;
    const form = this.#form;
    this.#markTab(kind);
    if (!form.root.isConnected) fillWith(byId('form'), form.root);
    form.show(values);
    byId('lasso').hidden = !form.fields.hasSets;
    byId<HTMLButtonElement>('undo').disabled = !canUndo;
    byId<HTMLButtonElement>('reset').disabled = toFragment(current) === toFragment({ kind, values: {} });
    const pending = form.fields.pending(values);
    if (!pending) {
      void this.#await(() => this.#opened.engine.call('ask', toFragment(current)), current);
      return;
    }
    this.#turn++;
    this.#opened.engine.call('stop').catch(faultText);
    this.#showNoAnswer(pending.prompt, 'prompt', pending.nodes);
  }

  /** Shows the answer to a call, and the plans that come before it. A comparison has no `question`. */
  async #await(call: () => Promise<Answer | undefined>, question?: Question): Promise<void> {
    const turn = ++this.#turn;
    this.#progress.begin();
    this.#offer(undefined, false);
    this.#opened.engine.onNews = (news) => {
      if (turn !== this.#turn) return;
      this.#progress.show(news);
      if (news.answer) this.#show(news.answer, true);
    };
    try {
      await this.#ready;
      const answer = turn === this.#turn ? await call() : undefined;
      if (turn !== this.#turn) return;
      if (!answer) throw new UsageError('Stopped.');
      this.#progress.end();
      this.#show(answer, false);
      this.#offer(question, true);
    } catch (error) {
      if (turn === this.#turn)
        this.#showNoAnswer(faultText(error), 'warning', this.#form.fields.picked(this.questions.current.values));
    }
  }

  #show(answer: Answer, isSoFar: boolean): void {
    const { view } = this.#formContext.context.moved(answer.moves).network;
    const known = [this.layers.scene, this.#scene].find(({ network }) => network === view);
    this.#panel.show(answer, isSoFar);
    this.layers.show(answer.drawing, known ?? this.#scene.withPoints(view, this.#scene.box));
  }

  #showNoAnswer(text: string, kind: 'prompt' | 'warning', nodes: NodeMark[]): void {
    this.#progress.end();
    this.#panel.say(text, kind);
    this.#offer(undefined, false);
    this.layers.show(this.#bare(nodes), this.#scene);
  }

  #offer(question: Question | undefined, hasAnswer: boolean): void {
    this.#exporter.offer(question, hasAnswer);
    this.#scenarios.offer(question);
  }

  #bare(nodes: NodeMark[]): Drawing {
    const { kind, values } = this.questions.current;
    return drawingOf(this.#scene, {
      backdrop: kind.backdrop ?? 'network',
      edges: [],
      nodes,
      isDirected: values.directed === true,
    });
  }

  /** A search stops by itself. Other work cannot be broken off, so its worker is replaced. */
  #stop(): void {
    const { engine, setUp } = this.#opened;
    const timer = setTimeout(() => {
      engine.restart();
      this.#ready = setUp().then(() => engine.call('remember', [...this.#attachments]));
    }, GRACE_MS);
    engine.call('stop').then(() => clearTimeout(timer), faultText);
  }

  async #attach(argument: Argument, files: File[]): Promise<void> {
    const { engine } = this.#opened;
    try {
      const { attachment, notices } = await engine.call('readAttachment', argument, files);
      // Kept scenarios may still name an earlier file of this name.
      const { name: given } = files.find((file) => !isCompanion(file.name)) ?? files[0];
      let name = given;
      for (let copy = 2; this.#attachments.has(name); copy++) name = given.replace(/(\.\w+)?$/, `-${copy}$1`);
      this.#attachments.set(name, attachment);
      await engine.call('remember', [[name, attachment]]);
      addNotices(notices);
      this.questions.change({ [argument.name]: name });
    } catch (error) {
      this.#panel.warn(faultText(error));
    }
  }

  #reveal(node: number): void {
    this.layers.focus([node]);
    const {
      view: { scale, left, top },
      scene: { layout, network },
    } = this.layers;
    this.layers.highlight(node);
    showDetails(network, { node }, layout.x[node] * scale + left, layout.y[node] * scale + top);
  }

  get #form(): Form {
    const { kind } = this.questions.current;
    const form = this.#forms.get(kind) ?? new Form(kind, this.#formContext);
    this.#forms.set(kind, form);
    return form;
  }
}

import type { Drawing } from '../draw/drawing.js';
import { drawingOf } from '../draw/drawing.js';
import type { NodeMark } from '../draw/marks.js';
import { Scene } from '../draw/scene.js';
import type { Theme } from '../draw/style.js';
import type { Edge } from '../network/names.js';
import type { Argument } from '../questions/argument.js';
import { connect } from '../questions/catalogue/connect.js';
import { QuestionContext } from '../questions/context.js';
import type { Description } from '../questions/description.js';
import type { Question } from '../questions/question.js';
import { UsageError } from '../questions/user-errors.js';
import { AnswerPanel } from './answer/panel.js';
import { ProgressView } from './answer/progress.js';
import { AttachedFiles } from './attached-files.js';
import { CanvasLayers } from './canvas-layers.js';
import { filledPage } from './copy.js';
import { showDetails } from './details.js';
import { byId, fillWith } from './dom.js';
import { Doubts } from './doubts.js';
import { Exporter } from './exporter.js';
import { askChoice } from './forms/dialogs.js';
import { Form } from './forms/form.js';
import type { FormContext } from './forms/form-context.js';
import { toFragment } from './fragment.js';
import { listenToGestures } from './gestures.js';
import { LookControls } from './look-controls.js';
import type { OpenNetwork } from './open-network.js';
import type { Payload } from './payload.js';
import { unpackNetwork } from './payload.js';
import { Pointer } from './pointer.js';
import { Questions } from './questions.js';
import type { Saved } from './saved.js';
import { Scenarios } from './scenarios.js';
import { listenToSearch } from './search.js';
import { addNotices, showSource } from './source.js';
import { Storage } from './storage.js';
import { suitabilityOf } from './suitability.js';
import { makeTabs } from './tabs.js';
import { ThresholdSlider } from './threshold-slider.js';
import { showTravelControls } from './travel-controls.js';
import type { Answer } from './worker/answer-service.js';
import { faultText } from './worker-client.js';

/** How long a stopped search has to hand in its plan, before its worker is ended. */
const GRACE_MS = 1500;

/** Joins the parts of the page: a change to the question goes to the worker, and its answer is shown everywhere. */
export class Explorer {
  readonly layers: CanvasLayers;
  readonly questions: Questions;
  readonly pointer: Pointer;
  readonly #opened: OpenNetwork;
  readonly #scene: Scene;
  readonly #files: AttachedFiles;
  readonly #doubts: Doubts;
  readonly #slider: ThresholdSlider;
  readonly #storage: Storage;
  readonly #formContext: FormContext;
  readonly #panel: AnswerPanel;
  readonly #exporter: Exporter;
  readonly #scenarios: Scenarios;
  readonly #progress = new ProgressView(() => this.#stop());
  readonly #forms = new Map<Description, Form>();
  readonly #markTab: (kind: Description) => void;
  /** Whether there is work that neither the browser nor a saved page has, and work that no saved page has. */
  #isUnkept = false;
  #isUnsaved = false;
  /** Counts what was asked, so that an answer that comes late is dropped. */
  #turn = 0;
  #ready: Promise<unknown>;

  constructor(opened: OpenNetwork, blank: HTMLElement, theme: Theme) {
    const { engine, json, files } = opened;
    const payload: Payload = JSON.parse(json);
    const { source } = payload;
    const network = unpackNetwork(payload);
    const { view } = network;
    this.#storage = new Storage(source.file, json, opened.saved);
    const stored = this.#storage.load();
    const saved = {
      ...opened.saved,
      ...stored,
      attachments: [...(stored?.attachments ?? []), ...opened.saved.attachments],
    };
    const suitability = suitabilityOf(view, payload.layout);
    this.#opened = opened;
    this.#ready = engine.call('remember', saved.attachments);
    this.#scene = new Scene(view, payload.layout);
    const looks = new LookControls(
      this.#scene,
      location.hash.length > 1 ? location.hash : saved.address,
      source.colour,
    );
    this.layers = new CanvasLayers(this.#scene, looks.settled);
    this.layers.setTheme(theme);
    this.questions = new Questions(suitability, saved.address, () => this.#refresh());
    if (looks.suffix) this.questions.setSuffix(looks.suffix);
    looks.onChange = (look, suffix) => {
      this.layers.setLook(look);
      this.questions.setSuffix(suffix);
    };
    this.#markTab = makeTabs(suitability.suits, (kind) => this.questions.open(kind));
    this.#files = new AttachedFiles(saved.attachments, engine, this.questions, () => this.#keepWork());
    this.#slider = new ThresholdSlider(this.layers, this.questions);
    const rereading = files && {
      withFlags: (flags: Record<string, string>) => files.reread(flags, { ...this.#work, scenarios: [] }),
      showSettings: files.showSettings,
    };
    this.#doubts = new Doubts(view, source, this.questions, rereading);
    showTravelControls(view, source, rereading);
    this.#formContext = {
      network: view,
      suitability,
      questions: this.questions,
      context: new QuestionContext(network, { notice() {} }),
      attachments: this.#files.byName,
      attach: (argument, chosen) => void this.#attach(argument, chosen),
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
      () => this.#keepWork(),
    );
    const page = () => {
      [this.#isUnkept, this.#isUnsaved] = [false, false];
      return filledPage(blank, source.file, json, this.#work);
    };
    this.#exporter = new Exporter(
      opened,
      payload,
      (text) => this.#panel.warn(text),
      page,
      () => looks.look,
    );
    this.pointer = new Pointer(
      this.layers,
      () => this.#form,
      (id) => this.#panel.select(id),
      (shape) => void this.#files.addObstacle(shape, view.isPoints),
    );
    showSource(view, payload.source);
    listenToGestures(this.layers, this.pointer);
    listenToSearch(view.nodes, (node) => this.#reveal(node));
    this.layers.show(this.#bare([]));
    this.#refresh();
    // Builds the indexes of edges now, while the worker is busy too, so that the first hover need not.
    if (this.#scene.graph.weight.length === 0 || payload.layout.samples) return;
    view.edges.between(0, 0);
    if (this.layers.drawing.backdrop !== 'network') view.spanning.swapPartnerOf(0);
  }

  mayClose(): boolean {
    return (
      !this.#isUnkept || confirm('The scenarios are not saved, and belong to the network that is open. Drop them?')
    );
  }

  /** A page that read its files itself forgets them, and the way back to its scenarios is to open them again. */
  get wouldLoseWork(): boolean {
    return this.#isUnkept || (this.#isUnsaved && this.#opened.hasReaders);
  }

  /** Asks what dropped files are for. Returns false if they are to be opened, which `canOpen` offers. */
  async takeDropped(files: File[], canOpen: boolean): Promise<boolean> {
    const { kind } = this.questions.current;
    const uses = [...new Set([kind, connect])]
      .flatMap((some) => some.arguments.map((argument) => ({ kind: some, argument })))
      .filter(
        ({ argument: { name, isFile } }, i, all) =>
          isFile &&
          this.#formContext.suitability.suits(name) &&
          all.findIndex((use) => use.argument.name === name) === i,
      );
    const labels = uses.map(({ argument }) => argument.fields?.[0].label as string);
    const choice =
      uses.length > 0
        ? await askChoice(`What is ${files[0].name}?`, [
            ...labels,
            ...(canOpen ? ['A network, or its sites or nodes'] : []),
          ])
        : 0;
    if (choice === uses.length) return false;
    if (choice === undefined) return true;
    this.questions.open(uses[choice].kind);
    await this.#attach(uses[choice].argument, files);
    return true;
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
    Object.assign(byId('barrier'), {
      hidden: !form.takesObstacles,
      textContent: this.#scene.network.isPoints ? 'Draw an obstacle' : 'Draw a closure',
    });
    byId<HTMLButtonElement>('undo').disabled = !canUndo;
    byId<HTMLButtonElement>('reset').disabled = !this.questions.canReset;
    this.#doubts.show();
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
    this.#slider.show();
  }

  #showNoAnswer(text: string, kind: 'prompt' | 'warning', nodes: NodeMark[]): void {
    this.#progress.end();
    this.#panel.say(text, kind);
    this.#offer(undefined, false);
    this.layers.show(this.#bare(nodes), this.#scene);
    this.#slider.show();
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
      this.#ready = setUp().then(() => engine.call('remember', [...this.#files.byName]));
    }, GRACE_MS);
    engine.call('stop').then(() => clearTimeout(timer), faultText);
  }

  async #attach(argument: Argument, files: File[]): Promise<void> {
    try {
      const notices = await this.#files.attach(argument, files);
      addNotices(notices);
      this.#doubts.add(notices);
    } catch (error) {
      this.#panel.warn(faultText(error));
    }
  }

  get #work(): Saved {
    return { address: this.questions.address, scenarios: this.#scenarios.kept, attachments: [...this.#files.byName] };
  }

  #keepWork(): void {
    const { scenarios, attachments } = this.#work;
    this.#isUnsaved = scenarios.length > 0;
    this.#isUnkept = !this.#storage.save({ scenarios, attachments }) && this.#isUnsaved;
  }

  #reveal(node: number): void {
    this.layers.focus([node]);
    const { view, scene, drawing } = this.layers;
    this.layers.highlight(node);
    showDetails(
      scene,
      drawing,
      { node },
      scene.layout.x[node] * view.scale + view.left,
      scene.layout.y[node] * view.scale + view.top,
    );
  }

  get #form(): Form {
    const { kind } = this.questions.current;
    const form = this.#forms.get(kind) ?? new Form(kind, this.#formContext);
    this.#forms.set(kind, form);
    return form;
  }
}

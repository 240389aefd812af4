import { boxOf } from '../draw/layout/placement.js';
import type { Backdrop, Marks } from '../draw/marks.js';
import { Scene } from '../draw/scene.js';
import type { Edge } from '../network/edges.js';
import { Asker } from '../questions/asker.js';
import { isMistake } from '../questions/mistakes.js';
import type { Command, Question } from '../questions/question.js';
import type { Report } from '../questions/report.js';
import { AnswerPanel } from './answer/panel.js';
import { hideDetails, showDetails } from './details.js';
import { byId, element, fillWith } from './dom.js';
import { connectForm } from './forms/connect-form.js';
import type { Form, Workbench } from './forms/form.js';
import { routeForm } from './forms/route-form.js';
import { toFragment } from './fragment.js';
import type { Spot } from './gestures.js';
import { type Payload, type Source, unpackNetwork } from './payload.js';
import { pick, type Target } from './picking.js';
import { Questions } from './questions.js';
import { offerSharing } from './sharing.js';
import { Stage } from './stage.js';
import { makeTabs } from './tabs.js';

const BACKDROPS: Partial<Record<Command, Backdrop>> = { connect: 'plan', sensitivity: 'sensitivity' };
/** Past this many points, the table of sensitivity lists only the chosen pairs. */
const POINTS_FOR_ALL_PAIRS = 300;

/** Joins the parts of the page: a change to the question is answered, and the answer is shown everywhere. */
export class Explorer {
  readonly scene: Scene;
  readonly stage: Stage;
  readonly questions: Questions;
  readonly #source: Source;
  readonly #workbench: Workbench;
  readonly #panel: AnswerPanel;
  readonly #forms = new Map<Command, Form>();
  readonly #markTab = makeTabs((command) => this.questions.open(command));

  constructor(payload: Payload) {
    const network = unpackNetwork(payload);
    const { context } = network;
    const isTree = payload.layout.kind === 'tree' || payload.layout.kind === 'radial';
    this.scene = new Scene(context, payload.layout);
    this.stage = new Stage(this.scene);
    this.questions = new Questions(isTree ? 'distance' : 'connect', () => this.refresh());
    this.#source = payload.source;
    this.#workbench = { context, questions: this.questions, asker: new Asker(network, { notice() {} }) };
    const hover = (edge: Edge | undefined) => this.stage.highlight(edge && this.scene.courseOf(edge));
    const reveal = (edge: Edge) => {
      this.#focus([edge.from, edge.to].map((id) => context.nodes.find(id)));
      hover(edge);
    };
    this.#panel = new AnswerPanel({ hover, reveal }, (uses) => this.questions.change({ uses: `${uses}` }));
  }

  refresh(): void {
    const { current, canUndo } = this.questions;
    const { command } = current;
    const isCrowded = (this.scene.context.data.space?.count ?? 0) > POINTS_FOR_ALL_PAIRS;
    const question = command === 'sensitivity' ? { ...current, chosenOnly: isCrowded } : current;
    const form = this.#form;
    this.#markTab(command);
    if (!form.root.isConnected) fillWith(byId('form'), form.root);
    form.show(question);
    byId('history').hidden = command === 'sensitivity';
    byId<HTMLButtonElement>('undo').disabled = !canUndo;
    byId<HTMLButtonElement>('reset').disabled = toFragment(question) === toFragment({ command });
    const { report, marks } = this.#answer(question, form);
    this.stage.show(marks);
    offerSharing(this.scene, this.#source, question, report);
  }

  tap(spot: Spot): void {
    const target = this.#pick(spot);
    if (target) this.#form.point(target);
  }

  hover(spot: Spot | undefined): void {
    const target = spot && this.#pick(spot);
    this.stage.frame.classList.toggle('pointing', target !== undefined);
    this.stage.highlight(target && ('node' in target ? target.node : this.scene.course(target.edge)));
    if (target) showDetails(this.scene, target, spot.x, spot.y);
    else hideDetails();
  }

  reveal(node: number): void {
    this.#focus([node]);
    const { scale, left, top } = this.stage.view;
    const { x, y } = this.scene.layout;
    this.stage.highlight(node);
    showDetails(this.scene, { node }, x[node] * scale + left, y[node] * scale + top);
  }

  #focus(nodes: number[]): void {
    const { x, y } = this.scene.layout;
    this.stage.focus(
      boxOf(
        nodes.map((node) => x[node]),
        nodes.map((node) => y[node]),
      ),
    );
  }

  get #backdrop(): Backdrop {
    return BACKDROPS[this.questions.current.command] ?? 'network';
  }

  #pick({ x, y, reach }: Spot): Target | undefined {
    return pick(this.scene, this.stage.view, this.#backdrop, x, y, reach);
  }

  get #form(): Form {
    const { command } = this.questions.current;
    const form = this.#forms.get(command) ?? this.#makeForm(command);
    this.#forms.set(command, form);
    return form;
  }

  #makeForm(command: Command): Form {
    if (command === 'connect') return connectForm(this.#workbench);
    if (command !== 'sensitivity') return routeForm(command, this.#workbench);
    const point = (target: Target) => {
      if ('edge' in target) this.#panel.select(this.scene.context.edges.describe(target.edge).id);
    };
    return { root: element('div'), show() {}, point, pending: () => undefined };
  }

  #answer(question: Question, form: Form): { report?: Report; marks: Marks } {
    const pending = form.pending(question);
    const bare = { marks: { backdrop: this.#backdrop, edges: [], nodes: pending?.nodes ?? [] } };
    if (pending) {
      this.#panel.say(pending.prompt, 'prompt');
      return bare;
    }
    try {
      const report = this.#workbench.asker.ask(question);
      this.#panel.show(report);
      return { report, marks: report.marks() };
    } catch (error) {
      if (!isMistake(error)) throw error;
      this.#panel.say(error.message, 'warning');
      return bare;
    }
  }
}

import { boxOf } from '../draw/layout/placement.js';
import type { Backdrop, Marks } from '../draw/marks.js';
import { Scene } from '../draw/scene.js';
import type { Edge } from '../network/edges.js';
import { Asker } from '../questions/asker.js';
import { connect } from '../questions/catalogue/connect.js';
import { distance } from '../questions/catalogue/distance.js';
import type { Description } from '../questions/description.js';
import { isMistake } from '../questions/mistakes.js';
import { answer, type Question } from '../questions/question.js';
import type { Report } from '../questions/report.js';
import { AnswerPanel } from './answer/panel.js';
import { hideDetails, showDetails } from './details.js';
import { byId, fillWith } from './dom.js';
import { Form } from './forms/form.js';
import type { Workbench } from './forms/workbench.js';
import { toFragment } from './fragment.js';
import type { Spot } from './gestures.js';
import { type Payload, type Source, unpackNetwork } from './payload.js';
import { pick, type Target } from './picking.js';
import { Questions } from './questions.js';
import { offerSharing } from './sharing.js';
import { Stage } from './stage.js';
import { makeTabs } from './tabs.js';

/** Joins the parts of the page: a change to the question is answered, and the answer is shown everywhere. */
export class Explorer {
  readonly scene: Scene;
  readonly stage: Stage;
  readonly questions: Questions;
  readonly #source: Source;
  readonly #workbench: Workbench;
  readonly #panel: AnswerPanel;
  readonly #forms = new Map<Description, Form>();
  readonly #markTab = makeTabs((kind) => this.questions.open(kind));

  constructor(payload: Payload) {
    const network = unpackNetwork(payload);
    const { view } = network;
    const isTree = payload.layout.kind === 'tree' || payload.layout.kind === 'radial';
    this.scene = new Scene(view, payload.layout);
    this.stage = new Stage(this.scene);
    this.questions = new Questions(isTree ? distance : connect, () => this.refresh());
    this.#source = payload.source;
    this.#workbench = { network: view, questions: this.questions, asker: new Asker(network, { notice() {} }) };
    const hover = (edge: Edge | undefined) => this.stage.highlight(edge && this.scene.courseOf(edge));
    const reveal = (edge: Edge) => {
      this.#focus([edge.from, edge.to].map((id) => view.nodes.find(id)));
      hover(edge);
    };
    this.#panel = new AnswerPanel({ hover, reveal }, (values) => this.questions.change(values));
  }

  refresh(): void {
    const { current, canUndo } = this.questions;
    const { kind } = current;
    const question = { kind, values: { ...current.values, ...kind.presets?.(this.scene.network) } };
    const form = this.#form;
    this.#markTab(kind);
    if (!form.root.isConnected) fillWith(byId('form'), form.root);
    form.show(question.values);
    byId('history').hidden = form.isEmpty;
    byId<HTMLButtonElement>('undo').disabled = !canUndo;
    byId<HTMLButtonElement>('reset').disabled = toFragment(current) === toFragment({ kind, values: {} });
    const { report, marks } = this.#answer(question, form);
    this.stage.show(marks);
    offerSharing(this.scene, this.#source, question, report);
  }

  tap(spot: Spot): void {
    const target = this.#pick(spot);
    const { fields, tools } = this.#form;
    if (!target) return;
    if ('node' in target) fields.point(target.node);
    else if (tools) void tools.point(target.edge);
    else this.#panel.select(this.scene.network.standings.wholeOf(target.edge).id);
  }

  hover(spot: Spot | undefined): void {
    const target = spot && this.#pick(spot);
    this.stage.frame.classList.toggle('pointing', target !== undefined);
    this.stage.highlight(target && ('node' in target ? target.node : this.scene.course(target.edge)));
    if (target) showDetails(this.scene.network, target, spot.x, spot.y);
    else hideDetails();
  }

  reveal(node: number): void {
    this.#focus([node]);
    const { scale, left, top } = this.stage.view;
    const { x, y } = this.scene.layout;
    this.stage.highlight(node);
    showDetails(this.scene.network, { node }, x[node] * scale + left, y[node] * scale + top);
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
    return this.questions.current.kind.backdrop ?? 'network';
  }

  #pick({ x, y, reach }: Spot): Target | undefined {
    return pick(this.scene, this.stage.view, this.#backdrop, x, y, reach);
  }

  get #form(): Form {
    const { kind } = this.questions.current;
    const form = this.#forms.get(kind) ?? new Form(kind, this.#workbench);
    this.#forms.set(kind, form);
    return form;
  }

  #answer(question: Question, form: Form): { report?: Report; marks: Marks } {
    const pending = form.fields.pending(question.values);
    const bare = { marks: { backdrop: this.#backdrop, edges: [], nodes: pending?.nodes ?? [] } };
    if (pending) {
      this.#panel.say(pending.prompt, 'prompt');
      return bare;
    }
    try {
      const report = answer(question, this.#workbench.asker);
      this.#panel.show(report, this.scene.network.edges.unit);
      return { report, marks: report.marks() };
    } catch (error) {
      if (!isMistake(error)) throw error;
      this.#panel.say(error.message, 'warning');
      return bare;
    }
  }
}

import { csvList } from '../../formats/write/text.js';
import type { ListField, Question } from '../../questions/question.js';
import { parseList } from '../../questions/syntax.js';
import { button, byId, element, fillWith } from '../dom.js';
import type { Form, Workbench } from './form.js';
import { attributeMenu, toggled } from './sets.js';

const TOOLS: Record<ListField, { verb: string; done: string }> = {
  forbid: { verb: 'Forbid', done: 'Forbidden' },
  require: { verb: 'Require', done: 'Required' },
  price: { verb: 'Reprice', done: 'New price' },
};
const FIELDS = Object.keys(TOOLS) as ListField[];

/** A click on an edge applies the chosen tool to it, or takes that back. A click on a node makes it a source. */
export function connectForm(workbench: Workbench): Form {
  const { context, questions } = workbench;
  let tool: ListField = 'forbid';
  const edgeInput = element('input', { placeholder: 'click, or type A,B', spellcheck: false, autocomplete: 'off' });
  const sources = element('input', {
    placeholder: 'click nodes, or type a,b,c',
    spellcheck: false,
    autocomplete: 'off',
  });
  const changes = element('ul', { className: 'changes', ariaLabel: 'Changes' });
  const tools = FIELDS.map((field) => {
    const choose = () => {
      tool = field;
      edgeInput.placeholder = `click, or type A,B${field === 'price' ? ',COST' : ''}`;
    };
    return element(
      'label',
      {},
      element('input', { type: 'radio', name: 'tool', checked: field === tool, onchange: choose }),
      TOOLS[field].verb,
    );
  });
  sources.onchange = () => questions.change({ sources: sources.value.trim() || undefined });
  edgeInput.onkeydown = ({ key }) => {
    if (key !== 'Enter' || edgeInput.value.trim() === '') return;
    questions.change({ [tool]: [...(questions.current[tool] ?? []), edgeInput.value.trim()] });
    edgeInput.value = '';
  };

  const pointAtEdge = async (edge: number) => {
    const { from, to, weight } = context.edges.describe(edge);
    const ends = [from, to].map((id) => context.nodes.find(id));
    const names = ends.map((node) => context.nodes.uniqueName(node));
    const isThis = (text: string) => {
      const [a, b] = parseList(text).map((name) => context.nodes.lookUp(name));
      return (a === ends[0] && b === ends[1]) || (a === ends[1] && b === ends[0]);
    };
    const others = (field: ListField) => (questions.current[field] ?? []).filter((text) => !isThis(text));
    if (tool === 'price') {
      const price = await askPrice(
        names.join(' – '),
        parseList(questions.current.price?.find(isThis) ?? `${weight}`).at(-1) ?? '',
      );
      if (price !== undefined) questions.change({ price: [...others('price'), csvList([...names, price])] });
      return;
    }
    const added = questions.current[tool]?.some(isThis) ? [] : [csvList(names)];
    questions.change({ forbid: others('forbid'), require: others('require'), [tool]: [...others(tool), ...added] });
  };

  const chip = (question: Question, field: ListField, text: string, index: number) => {
    const cells = parseList(text);
    const price = field === 'price' ? `: ${cells.pop()}` : '';
    const remove = () => {
      questions.change({ [field]: question[field]?.toSpliced(index, 1) });
      edgeInput.focus({ preventScroll: true });
    };
    const name = element('span', {}, element('b', {}, TOOLS[field].done), ` ${cells.join(' – ')}${price}`);
    return element(
      'li',
      { className: field },
      name,
      button('×', remove, { ariaLabel: `Take back: ${name.textContent}` }),
    );
  };

  return {
    root: element(
      'div',
      {},
      element('div', { className: 'tools', role: 'radiogroup', ariaLabel: 'What a click on an edge does' }, ...tools),
      element('div', { className: 'field' }, element('label', {}, element('span', {}, 'Edge'), edgeInput)),
      element(
        'div',
        { className: 'field' },
        element('label', {}, element('span', {}, 'Sources'), sources),
        attributeMenu(context, 'Sources', (set) => questions.change({ sources: set })),
      ),
      changes,
    ),
    show(question) {
      sources.value = question.sources ?? '';
      fillWith(
        changes,
        ...FIELDS.flatMap((field) => (question[field] ?? []).map((text, i) => chip(question, field, text, i))),
      );
    },
    point(target) {
      if ('edge' in target) void pointAtEdge(target.edge);
      else questions.change({ sources: toggled(workbench, questions.current.sources, target.node) || undefined });
    },
    pending: () => undefined,
  };
}

/** Undefined if the user cancels. */
function askPrice(edge: string, current: string): Promise<string | undefined> {
  const [dialog, input] = [byId<HTMLDialogElement>('price-dialog'), byId<HTMLInputElement>('price')];
  byId('price-edge').textContent = edge;
  byId('price-cancel').onclick = () => dialog.close();
  input.value = current;
  dialog.returnValue = '';
  dialog.showModal();
  input.select();
  return new Promise((resolve) => {
    dialog.onclose = () => resolve(dialog.returnValue === 'set' ? `${input.valueAsNumber}` : undefined);
  });
}

import { SpanwiseError } from '../../core/base/errors.js';
import { Plan } from '../../network/plan.js';
import type { Steps } from '../../network/plans/steps.js';
import { mapSteps } from '../../network/plans/steps.js';
import { quote } from '../../text/phrases.js';
import { forbidArgument, PRICE, setArgument } from '../arguments.js';
import type { Asker } from '../asker.js';
import { type Description, FARM, VILLAGE } from '../description.js';
import { planReport } from '../plan-report.js';
import { numberText, type Report } from '../report.js';
import { parseAmount } from '../syntax.js';

type Texts = readonly string[];

interface Given {
  readonly require?: Texts;
  readonly forbid?: Texts;
  readonly price?: Texts;
  readonly sources?: string;
  readonly terminals?: string;
  readonly effort?: string;
}

export const connect: Description<Given> = {
  name: 'connect',
  summary: 'the cheapest network that connects everything, under any changes',
  about: 'The cheapest network that joins everything. Click an edge to change it, or a node to make it a source.',
  arguments: [
    forbidArgument('this edge cannot be built'),
    {
      name: 'require',
      form: 'list',
      value: 'edge',
      help: 'this edge must be built',
      tool: { verb: 'Require', done: 'Required' },
    },
    PRICE,
    setArgument('sources', 'flag', 'these nodes are supplied for free', { label: 'Sources', role: 'source' }),
    {
      ...setArgument('terminals', 'flag', 'only these nodes must be joined', {
        label: 'Terminals',
        role: 'terminal',
        placeholder: 'all nodes',
      }),
      isSearched: true,
    },
    {
      name: 'effort',
      form: 'flag',
      value: 'n',
      help: 'scales a search (default: 1)',
      fields: [{ label: 'Effort', placeholder: '1' }],
    },
  ],
  examples: [
    `${FARM} --forbid Hub,B1 --require B2,C2`,
    `${FARM} --sources Shore,C1..C4`,
    `${VILLAGE} --terminals site=true --sources Exchange`,
  ],
  briefColumns: ['cost', 'difference', 'components', 'cuts_off'],
  backdrop: 'plan',
  ask({ require = [], forbid = [], price = [], sources, terminals, effort }, asker) {
    const setOf = (flag: string, text: string | undefined) => {
      const selection = text === undefined ? undefined : asker.set(text);
      if (selection?.members.length !== 0) return selection;
      throw new SpanwiseError(
        'invalid-argument',
        `${flag} ${quote(text as string)} has no nodes. Correct it, or drop it.`,
        text,
      );
    };
    const started = asker.network.startConnect({
      require: require.map((text) => asker.edge(text, '--require')),
      forbid: forbid.map((text) => asker.edge(text, '--forbid')),
      price: price.map((text) => asker.price(text)),
      sources: setOf('--sources', sources),
      terminals: setOf('--terminals', terminals),
      effort: effort === undefined ? undefined : parseAmount(effort, '--effort'),
    });
    return started instanceof Plan ? planReport(started) : reportSteps(started, asker);
  },
};

function* reportSteps(steps: Steps<Plan>, asker: Asker): Steps<Report> {
  const report = yield* mapSteps(steps, (plan) => ({ ...planReport(plan), luck: plan.view.solution.proof?.luck }));
  if (report.luck)
    asker.notice(
      `This search found a plan ${numberText(report.luck, 4)} cheaper than the unchanged one. That is luck and no saving, so the difference is 0.`,
    );
  return report;
}

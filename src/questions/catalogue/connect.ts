import { SpanwiseError } from '../../core/base/errors.js';
import type { Steps } from '../../core/search/steps.js';
import { mapSteps, shownAs } from '../../core/search/steps.js';
import { looksNumeric } from '../../formats/columns/numbers.js';
import type { Plan } from '../../network/plan.js';
import { amountText, counted, quote } from '../../text/phrases.js';
import type { Argument, Field } from '../argument.js';
import { FACTOR, forbidArgument, PRICE, setArgument } from '../arguments.js';
import { connectMeasurer } from '../connect-rows.js';
import type { QuestionContext } from '../context.js';
import { type Description, FARM, VILLAGE } from '../description.js';
import { planReport } from '../plan-report.js';
import type { Report, Summary } from '../report.js';
import { noteObstacles } from '../route-parts.js';
import { parseAmount, parseCount } from '../syntax.js';

type Texts = readonly string[];

interface Given {
  readonly require?: Texts;
  readonly forbid?: Texts;
  readonly price?: Texts;
  readonly factor?: Texts;
  readonly move?: Texts;
  readonly sources?: string;
  readonly terminals?: string;
  readonly effort?: string;
  readonly capacity?: string;
  readonly demand?: string;
  readonly cables?: string;
  readonly feeders?: string;
  readonly radial?: boolean;
  readonly obstacles?: string;
  readonly clearance?: string;
  readonly built?: Texts;
  readonly dig?: string;
  readonly share?: boolean;
  readonly reach?: string;
  readonly prize?: string;
  readonly survive?: boolean;
  readonly against?: string;
}

function flag(name: string, value: string, help: string, field: Field): Argument {
  return { name, form: 'flag', value, help, fields: [field] };
}

export const connect: Description<Given> = {
  name: 'connect',
  summary: 'the cheapest network that connects everything, under any changes',
  about:
    'The cheapest network that joins all nodes, or the terminals. Click an edge to change it, or a node to pick it.',
  arguments: [
    forbidArgument('these edges cannot be built'),
    {
      name: 'require',
      form: 'list',
      value: 'edges',
      help: 'these edges must be built',
      tool: { verb: 'Require', done: 'Required' },
    },
    PRICE,
    FACTOR,
    {
      name: 'built',
      form: 'list',
      value: 'edges',
      help: 'these edges exist, and cost nothing to use',
      isChange: false,
      tool: { verb: 'Exists', done: 'Exists' },
    },
    {
      name: 'move',
      form: 'list',
      value: 'node,x,y',
      help: 'this point lies here instead',
      tool: { verb: 'Move', done: 'Moved', isDrag: true },
    },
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
      ...flag('capacity', 'k', 'no cable carries more sites, or units of --demand', {
        label: 'Capacity',
        placeholder: 'no limit',
        isNumber: true,
      }),
      isSearched: true,
    },
    flag('demand', 'column', 'the attribute with each site’s demand', {
      label: 'Demand',
      placeholder: '1 for each site',
      namesColumn: 'node',
      isRare: true,
    }),
    {
      ...flag('cables', 'file', 'a table of name, capacity and cost a unit of length', {
        label: 'Cables',
        isRare: true,
      }),
      isFile: true,
      isSearched: true,
      table: ['name cable type', 'capacity', 'cost price costperm costpermetre costpermeter'],
    },
    {
      name: 'share',
      form: 'switch',
      help: 'an edge may hold several cables',
      fields: [{ label: 'Cables may share an edge', isRare: true }],
    },
    {
      ...flag('dig', 'price', 'the price of opening a unit of length, or a column of such prices', {
        label: 'Digging',
        placeholder: 'a price or a column',
        namesColumn: 'edge',
        isRare: true,
      }),
      isSearched: true,
    },
    {
      ...flag('reach', 'd', 'no site is farther from its source, along the plan', {
        label: 'Reach',
        placeholder: 'no limit',
        isNumber: true,
        isRare: true,
      }),
      isSearched: true,
    },
    {
      ...flag('prize', 'column', 'what each site is worth; sites may then be left out', {
        label: 'Prize',
        placeholder: 'a column',
        namesColumn: 'node',
        isRare: true,
      }),
      isSearched: true,
    },
    flag('feeders', 'n', 'the most cables at each source', {
      label: 'Feeders',
      placeholder: 'no limit',
      isNumber: true,
      isRare: true,
    }),
    {
      name: 'radial',
      form: 'switch',
      help: 'no branching outside a source',
      fields: [{ label: 'No branching outside a source', isRare: true }],
    },
    {
      ...flag('obstacles', 'file', 'polygons that cables stay out of; edges that touch one are forbidden', {
        label: 'Obstacles',
        isRare: true,
      }),
      isFile: true,
    },
    flag('clearance', 'd', 'how far cables keep from other sites', {
      label: 'Clearance',
      placeholder: 'a hundredth of the spacing',
      isRare: true,
    }),
    {
      name: 'survive',
      form: 'switch',
      help: 'the plan stays joined after the loss of any one edge',
      isSearched: true,
      fields: [{ label: 'Survive the loss of any one edge', isRare: true }],
    },
    {
      ...flag('against', 'file', 'a plan of your own, to price, check and compare', {
        label: 'Your own plan',
        isRare: true,
      }),
      isFile: true,
      isChange: true,
    },
    flag('effort', 'n', 'scales a search (default: 1)', {
      label: 'Effort',
      placeholder: '1',
      isNumber: true,
      isRare: true,
    }),
  ],
  examples: [
    `${FARM} --forbid Hub,B1 --require B2,C2`,
    `${FARM} --sources Shore,C1..C4`,
    `${VILLAGE} --terminals site=true --sources Exchange`,
    'examples/turbines.yaml --sources kind=substation --capacity 5 --effort 0.2',
  ],
  briefColumns: ['cost', 'difference', 'components', 'cuts_off'],
  backdrop: 'plan',
  measurer: (given, context, table) => connectMeasurer({ ...given }, context, table),
  ask: (given, context) => (given.move?.length ? movedSteps(given, given.move, context) : start(given, context)),
};

function start(given: Given, context: QuestionContext): Report | Steps<Report> {
  const { require, forbid, price, sources, terminals } = given;
  const amount = (name: 'effort' | 'capacity' | 'clearance' | 'reach') =>
    given[name] === undefined ? undefined : parseAmount(given[name], `--${name}`);
  const setOf = (what: string, text: string | undefined) => {
    const selection = text === undefined ? undefined : context.set(text);
    if (selection?.members.length !== 0) return selection;
    throw new SpanwiseError(
      'invalid-argument',
      `${what} ${quote(text as string)} has no nodes. Correct it, or drop it.`,
      text,
    );
  };
  if (given.obstacles && !context.network.view.isPoints) noteObstacles(context, given.obstacles);
  const started = context.network.startConnect({
    require: require?.map((text) => context.edge(text, '--require')),
    forbid: forbid?.map((text) => context.edge(text, '--forbid')),
    price: price?.map((text) => context.price(text)),
    factor: given.factor?.map((text) => context.factor(text)),
    sources: setOf('--sources', sources),
    terminals: setOf('--terminals', terminals),
    effort: amount('effort'),
    capacity: amount('capacity'),
    demand: given.demand,
    cables:
      given.cables === undefined
        ? undefined
        : context.rows(given.cables, (text, number) => ({ name: text(0), capacity: number(1), cost: number(2) })),
    feeders: given.feeders === undefined ? undefined : parseCount(given.feeders, '--feeders'),
    radial: given.radial,
    obstacles: given.obstacles === undefined ? undefined : context.obstacles(given.obstacles),
    clearance: amount('clearance'),
    built: given.built?.map((text) => context.edge(text, '--built')),
    dig: given.dig !== undefined && looksNumeric(given.dig) ? parseAmount(given.dig, '--dig') : given.dig,
    share: given.share,
    reach: amount('reach'),
    prize: given.prize,
    survive: given.survive,
    against: given.against === undefined ? undefined : context.ownPlan(given.against),
  });
  return 'next' in started ? reportSteps(started, context) : finalReport(started, context);
}

/** Moved points are another network, whose search starts from the plan without the moves. That plan is only a fact beside it. */
function* movedSteps(given: Given, moves: Texts, context: QuestionContext): Steps<Report> {
  const moved = context.moved(moves);
  const told = (report: Report, facts: Summary['facts'] = []): Report => ({
    ...report,
    moved: moved.network.view,
    summary() {
      const summary = report.summary();
      return {
        ...summary,
        title: `${summary.title}, ${counted(moves.length, 'point')} moved`,
        facts: [...facts, ...summary.facts],
      };
    },
  });
  const before = start(given, context);
  const { cost, isMoney } = 'next' in before ? yield* before : before;
  const started = start(given, moved);
  const facts = [['Without moving', amountText(cost as number, isMoney ? undefined : context.network.unit)] as const];
  return 'next' in started ? yield* mapSteps(started, (report) => told(report, facts)) : told(started, facts);
}

function* reportSteps(steps: Steps<Plan>, context: QuestionContext): Steps<Report> {
  return finalReport(yield* shownAs(steps, planReport), context);
}

function finalReport(plan: Plan, context: QuestionContext): Report {
  for (const text of plan.notices) context.notice(text);
  return planReport(plan);
}

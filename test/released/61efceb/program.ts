// A user's program, written against the release. It uses every export, and must never need a change.
import {
  type Changes,
  type Edge,
  type EdgeInput,
  type EdgeName,
  type EdgeSensitivity,
  type ErrorCode,
  type Leg,
  type Meeting,
  type Name,
  type Neighbour,
  Network,
  type NetworkInfo,
  type NetworkOptions,
  type NodeDetails,
  type NodeSet,
  type Plan,
  type Route,
  type Selection,
  type Sensitivity,
  type SensitivityOptions,
  SpanwiseError,
  type Tour,
  type TourOptions,
  type TourPlan,
} from 'spanwise';
import * as core from 'spanwise/core';
import {
  type Format,
  fromGraphology,
  type GraphologyGraph,
  type GraphologyOptions,
  type OutputFormat,
  type ReadOptions,
  type ReadResult,
  readNetwork,
  writeNetwork,
} from 'spanwise/formats';
import {
  type GenerateOptions,
  generate,
  Init,
  init,
  min_distance,
  Query,
  type Shape,
  solve,
  type TaskName,
  validate,
} from 'spanwise/tasks';

declare const console: { log(text: string): void };

function codeOf(action: () => unknown): [ErrorCode, core.ErrorCode] | undefined {
  try {
    action();
  } catch (error) {
    if (error instanceof SpanwiseError && error instanceof core.SpanwiseError) return [error.code, error.code];
  }
  return undefined;
}

function useNetwork() {
  type Road = EdgeInput & { minutes: number };
  const roads: Road[] = [
    { from: 'home', to: 'square', minutes: 5 },
    { from: 'square', to: 'mill', minutes: 7 },
    { from: 'square', to: 'quay', minutes: 4 },
    { from: 'home', to: 'quay', minutes: 11 },
  ];
  const options: NetworkOptions<Road> = { weight: (road) => road.minutes, nodes: [{ id: 'quay', food: 'fish' }, 7] };
  const town = Network.from(roads, options);
  const home: Name = 'home';
  const fish: NodeSet = { attribute: 'food', value: 'fish' };
  const selection: Selection = town.select({ range: [home, 'mill'] });
  const info: NetworkInfo = town.info();
  const details: NodeDetails = town.node('quay');
  const route: Route = town.distance(home, 'quay');
  const edge: Edge = route.edges[0];
  const closest: Route | null = town.closest(selection, fish);
  const neighbours: Neighbour[] = town.closestEach([home, 7], fish);
  const meeting: Meeting = town.meet(home, 'mill', fish);
  const tour: Tour = town.tour([home, 'mill', 'quay'], ['mill', 'quay', 2]);
  const stretch: TourOptions = { uses: 1, between: [0, 2] };
  const tourPlan: TourPlan = tour.plan(stretch);
  const leg: Leg = tourPlan.legs[1];
  const names: EdgeName[] = [edge, 'e2', [home, 'quay']];
  const changes: Changes = {
    forbid: [names[0]],
    require: [names[2]],
    price: [
      [names[1], 1],
      ['square', 'quay', 3],
    ],
  };
  const plan: Plan = town.connect(changes);
  const chosen: SensitivityOptions = { chosenOnly: true };
  const sensitivity: Sensitivity = town.sensitivity(chosen);
  const first: EdgeSensitivity = sensitivity.edges[0];
  const fromArrays = Network.fromArrays({ nodeCount: 2, from: [0], to: [1], weight: [3] }, ['a', 'b']);
  return {
    looked: [town.nodes, selection.ids, info, details],
    routes: [route, route.cost, route.from, route.to, route.nodes, closest, neighbours, town.distance(home, 7)],
    // Methods that are handed to `map` get its further arguments too.
    mapped: [['mill', 'quay'].map(town.distance.bind(town, home)).map(({ cost }) => cost)],
    meeting: [meeting, meeting.cost, meeting.place, meeting.routes],
    tour: [tourPlan.cost, tourPlan.uses, tourPlan.costs, leg],
    plan: [plan, plan.cost, plan.difference, plan.components, plan.edges, plan.added, plan.removed, plan.redundant],
    supplied: [town.connect({ sources: selection }).cutOff, fromArrays.connect().cost],
    sensitivity: [sensitivity, sensitivity.cost, sensitivity.components, first],
    codes: [() => town.node('nowhere'), () => town.connect({ forbid: ['e9'] })].map(codeOf),
  };
}

function useCore() {
  const graph: core.Graph = { nodeCount: 4, from: [0, 1, 1], to: [1, 2, 3], weight: [5, 7, 4] };
  const tree = new core.Tree(graph, 2);
  const path: core.Path | null = tree.path(0, 3);
  const pair: core.Pair = core.closestPair(tree, [0, 2], [3]);
  const places: core.Places = { kindCount: 1, nodes: [3], kinds: [0] };
  const meetings = new core.MeetingIndex(tree, places);
  const meeting: core.Meeting = meetings.meet(0, 2, 0);
  const link: core.Link = { from: 2, to: 3, weight: 2 };
  const legs: core.Legs = core.tourLegs(tree, [0, 2, 3], link);
  const tour = new core.TourIndex(legs);
  const forest = new core.SpanningForest({ nodeCount: 3, from: [0, 1, 0], to: [1, 2, 2], weight: [12, 4, 15] });
  const savings: core.Saving[] = [forest.withFreeNodes([0, 2]), forest.withFreeRange(1, 2)];
  return {
    tree: [tree.nodeCount, tree.distance(2, 3), tree.commonAncestor(0, 3), path, pair],
    meetings: [meeting, meetings.nearest(0, 0), meetings.costs([0], [2], [0])],
    tour: [legs.direct, legs.linked, tour.legCount, tour.cost(0, 2, 1), tour.costs([0], [2], [2])],
    uses: [tour.linkedLegs(0, 2, 1), tour.costByUses(0, 2)],
    forest: [forest.graph.nodeCount, forest.cost, forest.edges, forest.components, savings],
    changed: [forest.costWithEdge(2), forest.displacedBy(2), forest.costWithFreeRange(0, 1)],
    ranges: forest.costsWithFreeRanges([0], [2]),
    code: codeOf(() => new core.Tree(forest.graph)),
  };
}

async function useFormats() {
  const formats: Format[] = [
    'csv',
    'tsv',
    'edgelist',
    'xlsx',
    'geojson',
    'json',
    'graphml',
    'gml',
    'dimacs',
    'newick',
    'nexus',
  ];
  const options: ReadOptions = {
    name: 'roads.csv',
    format: formats[0],
    encoding: 'utf-8',
    sheet: undefined,
    header: true,
    ends: ['here', 'there'],
    weight: 'km',
    missingWeight: 9,
    clampNegative: true,
    decimal: 'comma',
    coords: 'planar',
    snap: undefined,
    nodes: { content: 'site,x,y\na,0,0\nb,3,4\nc,3,5', name: 'sites.csv', sheet: undefined },
    nodeId: 'site',
    onProgress: (share: number) => share,
  };
  const result: ReadResult = await readNetwork('here;there;km\na;b;1,5\nb;c;\na;c;-1', options);
  const outputs: OutputFormat[] = ['csv', 'json', 'geojson', 'graphml'];
  const costs: number[] = [];
  for (const format of outputs) {
    for (const subject of [result.network, result.network.connect()]) {
      const written: string = writeNetwork(subject, format);
      costs.push((await readNetwork(written)).network.connect().cost);
    }
  }
  const graph: GraphologyGraph<{ km: number }> = {
    forEachNode: (visit) => ['a', 'b'].map((key) => visit(key, {})),
    forEachEdge: (visit) => visit('k', { km: 3 }, 'a', 'b'),
  };
  const doubled: GraphologyOptions<{ km: number }> = { weight: ({ km }) => 2 * km, missingWeight: 1, coords: 'layout' };
  return [result.choices.weight, result.notices.length, costs, fromGraphology(graph, doubled).connect()];
}

function useTasks() {
  const task: TaskName = 'roads';
  const shape: Shape = 'star';
  const options: GenerateOptions = { subtask: 4, shape, seed: 3, scale: 0.01 };
  const input = generate(task, options);
  init(
    3,
    [0, 2],
    [
      [0, 1, 5],
      [1, 2, 5],
      [0, 2, 3],
    ],
  );
  Init(3, [0, 1], [1, 2], [5, 7]);
  return [solve(task, input)[0], validate(task, input), min_distance(0, 1, 1), Query(1, [0], 1, [2])];
}

console.log(JSON.stringify([useNetwork(), useCore(), await useFormats(), useTasks()]));

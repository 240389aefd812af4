// A user's program, written against the release. It uses every export that it added, and must never need a change.
import {
  type Cable,
  type Changes,
  type EdgeImpact,
  type Impact,
  type ImpactOptions,
  type LinkImpact,
  type Matrix,
  Network,
  type Progress,
  type RouteOptions,
  type Trip,
} from 'spanwise';
import { type ReadOptions, readNetwork, writeNetwork } from 'spanwise/formats';

declare const console: { log(text: string): void };

const rows: [string, string, number][] = [
  ['home', 'square', 5],
  ['square', 'mill', 7],
  ['square', 'quay', 4],
  ['home', 'quay', 11],
  ['mill', 'quay', 13],
];
const town = Network.from(
  rows.map(([from, to, weight]) => ({ from, to, weight })),
  { nodes: ['home', ...['square', 'mill', 'quay'].map((id, i) => ({ id, kw: i + 1 }))] },
).prepare({ directed: false });

function useRoutes() {
  const options: RouteOptions = { forbid: [['square', 'mill']], price: [['e1', 6]], link: [['home', 'mill', 20]] };
  const matrix: Matrix = town.matrix(['home', 'mill'], ['quay', 'mill'], options);
  const trips: Trip[] = [['home', 'mill', 2]];
  const shares: number[] = [];
  const asked: ImpactOptions = { links: [['home', 'mill', 3]], onProgress: (share) => shares.push(share) };
  const impact: Impact = town.impact(trips, asked);
  const [edge, link]: [EdgeImpact, LinkImpact] = [impact.edges[0], impact.links[0]];
  return {
    routes: [town.distance('home', 'mill', options), town.distance('mill', 'home', { directed: true })],
    sets: [town.closestEach(['home', 'mill'], ['home', 'mill'], { other: true }), town.within('home', 9, options)],
    meeting: town.meet('home', 'mill', 'quay', options),
    tour: town.tour(['home', 'mill'], ['home', 'mill', 2], { directed: true }).plan().cost,
    matrix: [matrix, matrix.from, matrix.to, matrix.costs, matrix.difference, matrix.row(1)],
    impact: [impact, impact.cost, impact.unreachable, edge, link, shares.at(-1)],
  };
}

function useSearches() {
  const cables: Cable[] = [
    { name: 'thin', capacity: 3, cost: 1 },
    { name: 'thick', capacity: 6, cost: 1.5 },
  ];
  const onProgress = ({ share, cost, bound }: Progress) => share < 1 && cost > bound;
  const sized: Changes = { sources: 'home', cables, demand: 'kw', feeders: 2, radial: false, effort: 1, onProgress };
  const plan = town.connect(sized);
  const tree = town.connect({ terminals: ['home', 'mill'] });
  return [plan, plan.optimal, plan.edges[0].load, plan.edges[0].cable, tree, tree.bound, writeNetwork(plan, 'csv')];
}

async function useMaps() {
  const line = { type: 'LineString', coordinates: [500_000, 500_100].map((x) => [x, 5_500_000]) };
  const options: ReadOptions = {
    crs: 'EPSG:25832',
    where: ['kind=road'],
    sites: { content: 'id,x,y\ninn,500030,5500010', name: 'sites.csv' },
  };
  const streets = await readNetwork(
    JSON.stringify({ type: 'Feature', properties: { kind: 'road' }, geometry: line }),
    options,
  );
  const { network } = await readNetwork('id,x,y\nhub,0,0\nmast,100,0');
  const obstacles = [[40, 60, 60, 40].map((x, i) => [x, i < 2 ? -20 : 30])];
  const { edges } = network.connect({ sources: 'hub', capacity: 1, obstacles, clearance: 0.1 });
  return [streets.network.unit, streets.network.connect().cost, edges[0].bends?.length, Math.round(edges[0].weight)];
}

console.log(JSON.stringify({ routes: useRoutes(), searches: useSearches(), maps: await useMaps() }));

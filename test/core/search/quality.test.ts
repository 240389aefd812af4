// Each row pins what a search reaches on a small instance, and shows that it misses that with one phase switched off.
import { expect, it } from 'vitest';
import { NO_CHANGES } from '../../../src/core/base/changes.js';
import { formulateOnEdges } from '../../../src/core/capacitated/on-edges.js';
import { CAPACITATED_PARAMETERS } from '../../../src/core/capacitated/parameters.js';
import { CapacitatedSolver } from '../../../src/core/capacitated/solver.js';
import { capacitatedTree, steinerTree } from '../../../src/core/index.js';
import { solve } from '../../../src/core/search/effort.js';
import { STEINER_PARAMETERS } from '../../../src/core/steiner/parameters.js';
import { ContractedProblem } from '../../../src/core/steiner/problem.js';
import { SteinerSolver } from '../../../src/core/steiner/solver.js';
import { cube, graphOf, grid, range, seeded } from '../../support/graphs.js';

const changed = (parameters, changes) =>
  Object.fromEntries(
    Object.entries(parameters).map(([group, own]) => [group, changes[group] ? { ...own, ...changes[group] } : own]),
  );

function randomGrid(side, terminalCount, seed) {
  const below = seeded(seed);
  return { graph: grid(side, () => 1 + below(99)), terminals: range(terminalCount).map(() => below(side * side)) };
}

const below = seeded(3);
const FEW_TERMINALS = { graph: cube(7, () => 100 + below(11)).graph, terminals: range(10).map((i) => (37 * i) % 128) };
const NO_LOCAL_SEARCH = {
  patience: { repair: 0, first: 0, guided: 0, annealed: 0 },
  incumbentPatience: { sparse: 0, dense: 0 },
};

// cube(8) is SteinLib's hc8u, whose optimum is 148. The other optima are proven by the last test of this kind.
const GRID = randomGrid(40, 200, 2);
it.each([
  ['annealing', cube(8), 0.1, { cost: 148, bound: 140 }, { annealing: { steps: 0 } }],
  ['local search', GRID, 0.1, { cost: 14277, bound: 14240 }, { localSearch: NO_LOCAL_SEARCH }],
  ['restrictions', GRID, 0.1, { cost: 14277, bound: 14240 }, { restriction: { recentRounds: 0 } }],
  ['repeated reductions', GRID, 0.1, { cost: 14277, bound: 14240 }, { reductions: { minGain: 1 } }],
  ['the exact search', FEW_TERMINALS, 0.1, { cost: 1768, bound: 1768 }, { exact: { maxTerminals: 0 } }],
])('the Steiner search needs %s', (_, { graph, terminals }, effort, pin, off) => {
  const meetsPin = ({ cost, bound }) => cost === pin.cost && bound >= pin.bound;
  expect(steinerTree(graph, terminals, { effort })).toSatisfy(meetsPin);
  const problem = new ContractedProblem({ graph, terminals, sources: [], changes: NO_CHANGES });
  expect(solve(new SteinerSolver(problem, undefined, changed(STEINER_PARAMETERS, off)), { effort })).not.toSatisfy(
    meetsPin,
  );
});

it('proves the optimum of the grid, which takes dual ascent', () => {
  expect(steinerTree(GRID.graph, GRID.terminals, { effort: 5 })).toMatchObject({ cost: 14277, optimal: true });
});

const place = seeded(2);
const POINTS = range(41).map(() => [place(100), place(100)]);
const distance = (a, b) => Math.round(Math.hypot(POINTS[a][0] - POINTS[b][0], POINTS[a][1] - POINTS[b][1]));
const COMPLETE = graphOf(
  41,
  range(41).flatMap((a) => range(a).map((b) => [b, a, distance(a, b)])),
);
// The optimum is from set partitioning over all sets of up to four sites, solved with HiGHS.
const meetsPin = ({ cost, bound }) => cost === 784 && bound > 740;

it('reaches the optimum of 40 sites with a capacity of 4', () => {
  const tree = capacitatedTree(COMPLETE, { sources: [0], capacity: 4 }, { effort: 0.5 });
  expect(tree).toSatisfy(meetsPin);
  expect([tree.edges.length, Math.max(...tree.loads)]).toEqual([40, 4]);
});

it.each([
  ['annealing', { annealing: { temperatures: { hot: 1e-9, warm: 1e-9, repair: 1e-9, cold: 1e-9 } } }],
  ['ejection chains', { moves: { chainShare: 0, maxEjections: 0 } }],
  ['relocation', { moves: { relocateShare: 0 } }],
  ['infeasible steps', { penalties: { min: 1e4 } }],
  ['one of its two bounds', { lagrangian: { maxSteps: 0 }, capacityCuts: { maxSites: 0 } }],
])('the capacitated search needs %s', (_, off) => {
  const rules = { capacities: [4], rates: [1], feeders: Infinity, isRadial: false, scale: 1 };
  const sites = { sources: Int32Array.of(0), terminals: [], demand: new Float64Array(41).fill(1, 1) };
  const formulation = formulateOnEdges(COMPLETE, { ...rules, ...sites, changes: NO_CHANGES }, String);
  const solver = new CapacitatedSolver(formulation, undefined, changed(CAPACITATED_PARAMETERS, off));
  expect(solve(solver, { effort: 0.5 })).not.toSatisfy(meetsPin);
});

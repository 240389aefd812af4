// Small random networks, rich in ties, zeros, loops, parallel edges and separate parts.
import fc from 'fast-check';

export const below = (count) => fc.integer({ min: 0, max: count - 1 });
export const range = (count) => Array.from({ length: count }, (_, i) => i);
export const list = (item, maxLength, minLength = 0) => fc.array(item, { minLength, maxLength, size: 'max' });

/** Quarters add up exactly, so naive sums can be compared with `toBe`. */
export const weights = fc.oneof(
  below(3),
  below(40),
  below(40).map((quarters) => quarters / 4),
);

export function graphOf(nodeCount, edges) {
  const column = (i) => edges.map((edge) => edge[i]);
  return { nodeCount, from: column(0), to: column(1), weight: column(2) };
}

export function graphs(maxNodes = 9, maxEdges = 16) {
  return fc
    .integer({ min: 1, max: maxNodes })
    .chain((n) => list(fc.tuple(below(n), below(n), weights), maxEdges).map((edges) => graphOf(n, edges)));
}

/** Forests with shuffled ids, from bushy to path-like. */
export function forests(maxNodes = 40) {
  return fc
    .tuple(fc.integer({ min: 1, max: maxNodes }), fc.constantFrom(1, 3, 1000), fc.boolean())
    .chain(([n, reach, whole]) => {
      const joins = list(fc.tuple(fc.nat(), weights, below(8)), n - 1, n - 1);
      return fc.tuple(fc.shuffledSubarray(range(n), { minLength: n }), joins).map(([ids, rows]) => {
        const edges = rows.flatMap(([pick, weight, cut], i) =>
          whole || cut > 0 ? [[ids[i + 1], ids[i - (pick % Math.min(reach, i + 1))], weight]] : [],
        );
        return graphOf(n, edges);
      });
    });
}

/** A property of a graph and of a question drawn to fit it. */
export function forAll(someGraphs, questions, check) {
  const cases = someGraphs.chain((graph) => fc.tuple(fc.constant(graph), questions(graph)));
  fc.assert(
    fc.property(cases, ([graph, question]) => {
      check(graph, question);
    }),
  );
}

/** Gives integers below a count, the same in every run. */
export function seeded(seed) {
  let state = seed;
  return (count) => {
    state = (state * 48271) % 2147483647;
    return state % count;
  };
}

/** SteinLib's hypercubes, on which reductions get nowhere. Every other node is a terminal. */
export function cube(dimensions, weightOf = () => 1) {
  const edges = range(2 ** dimensions).flatMap((a) =>
    range(dimensions).flatMap((bit) => ((a >> bit) & 1 ? [] : [[a, a | (1 << bit), weightOf()]])),
  );
  const terminals = range(2 ** dimensions).filter((node) => node.toString(2).replaceAll('0', '').length % 2 === 0);
  return { graph: graphOf(2 ** dimensions, edges), terminals };
}

export function grid(side, weightOf) {
  const edges = range(side * side).flatMap((a) => [
    ...(a % side < side - 1 ? [[a, a + 1, weightOf()]] : []),
    ...(a + side < side * side ? [[a, a + side, weightOf()]] : []),
  ]);
  return graphOf(side * side, edges);
}

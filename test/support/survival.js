// Checks a plan that should survive, by removing each edge in turn. It shares no code with the search.

/** For each wanted node, a name of its part. All sources are in one. An edge has `from` and `to`. */
function partsOf(edges, wanted, sources) {
  const up = new Map();
  const find = (node) => {
    const path = [];
    for (; up.has(node); node = up.get(node)) path.push(node);
    for (const step of path) up.set(step, node);
    return node;
  };
  for (const { from, to } of [...edges, ...sources.map((source) => ({ from: source, to: sources[0] }))])
    if (find(from) !== find(to)) up.set(find(from), find(to));
  return [...sources.slice(0, 1), ...wanted].map(find);
}

export const partCount = (edges, wanted, sources) => new Set(partsOf(edges, wanted, sources)).size;

/** The wanted nodes that some source can reach. With no source, all. */
export function reachable(edges, wanted, sources) {
  const [fed, ...parts] = partsOf(edges, wanted, sources);
  return sources.length > 0 ? wanted.filter((_, i) => parts[i] === fed) : wanted;
}

/** The edges whose loss parts the wanted nodes further. */
export function weakEdges(edges, wanted, sources) {
  const whole = partCount(edges, wanted, sources);
  return edges.filter(
    (lost) =>
      partCount(
        edges.filter((edge) => edge !== lost),
        wanted,
        sources,
      ) > whole,
  );
}

// Prices a plan along streets from plain data. It shares no code with the search.

/** The cheapest cable, or set of cables, for a load. */
function rateFor(load, cables, isShared) {
  if (!isShared) return Math.min(...cables.filter(({ capacity }) => capacity >= load).map(({ cost }) => cost));
  const least = [0];
  for (let some = 1; some <= load; some++)
    least.push(Math.min(...cables.map(({ capacity, cost }) => cost + least[Math.max(some - capacity, 0)])));
  return least[load];
}

/**
 * Its cost with the prizes forgone, or Infinity if it breaks a rule. An edge has `from`, `to`, `length` and `digging`, and
 * `sites` maps a node to its `demand`, `prize` and `isTerminal`.
 */
export function totalOf(edges, { sources, sites, cables, isShared, reach = Infinity, feeders = Infinity }) {
  const [order, left] = [sources.map((node) => ({ node, distance: 0 })), new Set(edges)];
  for (const parent of order) {
    const onward = [...left].filter(({ from, to }) => from === parent.node || to === parent.node);
    if (sources.includes(parent.node) && onward.length > feeders) return Infinity;
    for (const edge of onward) {
      const node = edge.from === parent.node ? edge.to : edge.from;
      if (order.some((other) => other.node === node) || parent.distance + edge.length > reach) return Infinity;
      left.delete(edge);
      order.push({ node, parent, edge, distance: parent.distance + edge.length });
    }
  }
  let total = left.size > 0 ? Infinity : 0;
  for (const step of order.toReversed().filter(({ edge }) => edge)) {
    step.load = (step.load ?? 0) + (sites.get(step.node)?.demand ?? 0);
    step.parent.load = (step.parent.load ?? 0) + step.load;
    total += step.edge.digging + (cables ? step.edge.length * rateFor(step.load, cables, isShared) || 0 : 0);
    if (cables && rateFor(step.load, cables, isShared) === Infinity) return Infinity;
  }
  for (const [node, { prize = 0, isTerminal }] of sites)
    if (!order.some((step) => step.node === node)) total += isTerminal ? Infinity : prize;
  return total;
}

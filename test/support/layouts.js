// Checks a plan of cables between planar points. It shares no code with the search, and the benchmark uses it too.

const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const side = (a, b, p) => Math.sign((b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]));

function toSegment(p, [a, b]) {
  const along = ((p[0] - a[0]) * (b[0] - a[0]) + (p[1] - a[1]) * (b[1] - a[1])) / distance(a, b) ** 2;
  return along <= 0
    ? distance(p, a)
    : along >= 1
      ? distance(p, b)
      : distance(p, [a[0] + along * (b[0] - a[0]), a[1] + along * (b[1] - a[1])]);
}

function meet(one, other) {
  const touches = (segment, points) => points.some((p) => !segment.includes(p) && toSegment(p, segment) < 1e-7);
  const parts = ([a, b], [c, d]) => side(a, b, c) * side(a, b, d) < 0;
  return (
    (parts(one, other) && parts(other, one) && !one.some((end) => other.includes(end))) ||
    touches(one, other) ||
    touches(other, one)
  );
}

function isInside(ring, [x, y]) {
  const crossings = ring.filter(([ax, ay], i) => {
    const [bx, by] = ring[(i + 1) % ring.length];
    return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
  });
  return crossings.length % 2 === 1;
}

const isOff = (ring, point) => ring.every((corner, i) => !(toSegment(point, [ring.at(i - 1), corner]) < 1e-4));

/** Follows each ring from its source. Returns the cost. */
function checkRings(edges, places, { sources, capacity = Infinity, cables, feeders = Infinity, demands }, faults) {
  const [left, served] = [new Set(edges), []];
  let total = 0;
  for (const source of sources) {
    const at = (id) => [...left].filter(({ from, to }) => from === id || to === id);
    if (at(source).length > feeders) faults.push(`too many cables at ${source}`);
    while (at(source).length > 0) {
      const [ring, sites] = [[], []];
      let id = source;
      do {
        const [edge] = at(id);
        if (!edge) return faults.push(`a ring ends at ${id}`);
        left.delete(edge);
        id = edge.from === id ? edge.to : edge.from;
        ring.push(edge);
        sites.push(id);
      } while (!sources.includes(id));
      if (sites.pop() !== source) faults.push('a ring ends at another source');
      const loadOf = (some) => some.reduce((sum, site) => sum + (demands?.get(site) ?? 1), 0);
      for (const [i, edge] of ring.entries()) {
        const load = Math.max(...ring.map((_, cut) => loadOf(sites.slice(Math.min(i, cut), Math.max(i, cut)))));
        const kind = cables?.filter((cable) => cable.capacity >= load).sort((a, b) => a.cost - b.cost)[0];
        if (edge.load !== load || load > capacity || edge.cable !== kind?.name || edge.ring !== ring[0].ring)
          faults.push(`the load, the cable or the ring of ${edge.id}`);
        total += edge.weight * (kind?.cost ?? 1);
      }
      served.push(...sites);
    }
  }
  if (left.size > 0 || served.length !== places.size - sources.length || new Set(served).size !== served.length)
    faults.push('not rings that serve all');
  return total;
}

/** Returns the cost. */
function checkForest(
  edges,
  places,
  { sources, capacity = Infinity, cables, feeders = Infinity, radial, demands },
  faults,
) {
  const seen = new Set(sources);
  const below = new Map([...places.keys()].map((id) => [id, []]));
  for (const id of seen) {
    for (const edge of edges.filter(({ from, to }) => from === id || to === id)) {
      const other = edge.from === id ? edge.to : edge.from;
      if (!seen.has(other)) below.get(id).push([other, edge]);
      seen.add(other);
    }
    if (below.get(id).length > (sources.includes(id) ? feeders : radial ? 1 : Infinity))
      faults.push(`too many cables at ${id}`);
  }
  if (seen.size !== places.size || edges.length !== places.size - sources.length)
    faults.push('not a forest that serves all');
  const loads = new Map();
  let total = 0;
  for (const id of [...seen].reverse()) {
    loads.set(
      id,
      below.get(id).reduce((sum, [child]) => sum + loads.get(child), demands?.get(id) ?? 1),
    );
    for (const [child, edge] of below.get(id)) {
      const kind = cables?.filter((cable) => cable.capacity >= edge.load).sort((a, b) => a.cost - b.cost)[0];
      if (edge.load !== loads.get(child) || edge.load > capacity || edge.cable !== kind?.name)
        faults.push(`the load or the cable of ${edge.id}`);
      total += edge.weight * (kind?.cost ?? 1);
    }
  }
  return total;
}

/** What is wrong with the plan, as a list. `places` maps each id to [x, y], and `demands` to its demand. */
export function faultsOf({ cost, edges }, places, rules) {
  const faults = [];
  const { clearance = 0, obstacles = [], border, survive, tolerance = 1e-8 } = rules;
  const total = (survive ? checkRings : checkForest)(edges, places, rules, faults);
  if (Math.abs(total - cost) > 1e-9 * cost) faults.push('the cost');

  // The two cables of a ring of one site lie in one place.
  const laid = [];
  for (const { id, from, to, weight, bends = [] } of new Map(edges.map((edge) => [edge.id, edge])).values()) {
    const polyline = [places.get(from), ...bends, places.get(to)];
    const segments = polyline.slice(1).map((end, i) => [polyline[i], end]);
    if (Math.abs(segments.reduce((sum, [a, b]) => sum + distance(a, b), 0) - weight) > tolerance * weight)
      faults.push(`the length of ${id}`);
    for (const segment of segments) {
      for (const [name, place] of places)
        if (name !== from && name !== to && toSegment(place, segment) < clearance) faults.push(`${id} passes ${name}`);
      if (laid.some((other) => meet(segment, other))) faults.push(`${id} crosses`);
      const samples = Array.from({ length: obstacles.length > 0 || border ? 99 : 0 }, (_, i) =>
        segment[0].map((start, axis) => start + ((i + 1) / 100) * (segment[1][axis] - start)),
      );
      // A cable from outside the border enters it once.
      const isOut = samples.map((point) => border && !isInside(border, point) && isOff(border, point));
      const comesIn = (end) => (end === polyline[0] || end === polyline.at(-1)) && !isInside(border, end);
      while (isOut[0] && comesIn(segment[0])) isOut.shift();
      while (isOut.at(-1) && comesIn(segment[1])) isOut.pop();
      if (
        isOut.includes(true) ||
        samples.some((point) => obstacles.some((ring) => isInside(ring, point) && isOff(ring, point)))
      )
        faults.push(`${id} trespasses`);
    }
    laid.push(...segments);
  }
  return faults;
}

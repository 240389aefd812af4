/** Joins ways end to end, each given by its nodes. A result that does not close starts and ends at different nodes. */
export function joinedWays(ways: readonly (readonly number[])[]): number[][] {
  const open = ways.map((way) => [...way]);
  const joined: number[][] = [];
  for (let ring = open.shift(); ring; ring = open.shift()) {
    for (let last = ring.at(-1); last !== ring[0]; last = ring.at(-1)) {
      const next = open.findIndex((nodes) => nodes[0] === last || nodes.at(-1) === last);
      if (next < 0) break;
      const [nodes] = open.splice(next, 1);
      ring = ring.concat((nodes[0] === last ? nodes : nodes.reverse()).slice(1));
    }
    joined.push(ring);
  }
  return joined;
}

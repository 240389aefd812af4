/** All that a program can see of a stored plan once it is opened. Attributes are compared as text. */
export function contentsOf(network) {
  const asText = (attributes) =>
    Object.fromEntries(Object.entries(attributes).map(([key, value]) => [key, `${value}`]));
  return {
    info: network.info(),
    nodes: network.nodes.map((id) => ({ ...network.node(id), attributes: asText(network.node(id).attributes) })),
    edges: network.sensitivity().edges.map(({ id, from, to, weight }) => ({ id, from, to, weight })),
  };
}

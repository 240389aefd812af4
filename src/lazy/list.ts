/** An array, or something that makes its items only when asked. */
export interface List<Item> {
  readonly length: number;
  at(index: number): Item;
}

export function listOf<Source, Item>(
  sources: ArrayLike<Source>,
  make: (source: Source, index: number) => Item,
): List<Item> {
  return { length: sources.length, at: (index) => make(sources[index], index) };
}

export function mapList<Source, Item>(list: List<Source>, make: (source: Source, index: number) => Item): List<Item> {
  return { length: list.length, at: (index) => make(list.at(index), index) };
}

export function toArray<Item>(list: List<Item>): Item[] {
  return Array.from({ length: list.length }, (_, index) => list.at(index));
}

export function asList<Item>(items: readonly Item[]): List<Item> {
  return listOf(items, (item) => item);
}

const EDITING_METHODS = ['sort', 'reverse', 'push', 'pop', 'shift', 'unshift', 'splice', 'fill', 'copyWithin'] as const;

/** A new copy at each read would make a loop over its items quadratic. So one is shared until a caller edits it. */
export function untilEdited(ids: string[], onEdit: () => void): string[] {
  for (const name of EDITING_METHODS) {
    const value = (...given: unknown[]) => {
      onEdit();
      return Reflect.apply(Array.prototype[name], ids, given);
    };
    Object.defineProperty(ids, name, { value });
  }
  return ids;
}

// The parts of a nested dissection that are still to be cut. It may lie in shared memory: parts have no node in common,
// so the order does not depend on which thread cuts which.

/** The fields of the queue. After them come the start and the end of each part, of which the end is written last. */
const [TAKEN, ADDED, UNFINISHED, HAS_FAILED, SIGNAL, PARTS] = [0, 1, 2, 3, 4, 5];

/** A part of fewer nodes is finished by the thread that cut it off. */
export const MIN_SHARED_PART = 2000;

export interface PartQueue {
  /** Each part is a run of this. */
  readonly order: Int32Array;
  readonly state: Int32Array;
}

export function partQueueOf(nodeCount: number, allocate: (size: number) => ArrayBufferLike): PartQueue {
  // A cut takes a quarter of a part away at least, so there are few of them.
  const mostParts = 64 * Math.ceil(nodeCount / MIN_SHARED_PART);
  const [order, state] = [nodeCount, PARTS + 2 * mostParts].map((length) => new Int32Array(allocate(4 * length)));
  // The whole, which the first thread has.
  state[UNFINISHED] = 1;
  return { order, state };
}

export function addPart({ order, state }: PartQueue, part: Int32Array): void {
  const start = (part.byteOffset - order.byteOffset) / 4;
  Atomics.add(state, UNFINISHED, 1);
  const slot = PARTS + 2 * Atomics.add(state, ADDED, 1);
  Atomics.store(state, slot, start);
  Atomics.store(state, slot + 1, start + part.length);
  signal(state);
}

/** Waits while other threads may still add one. Undefined once all are finished, or one could not be cut. */
export function takePart({ order, state }: PartQueue): Int32Array | undefined {
  for (;;) {
    const [seen, taken] = [Atomics.load(state, SIGNAL), Atomics.load(state, TAKEN)];
    if (Atomics.load(state, UNFINISHED) === 0 || hasFailed({ order, state })) return undefined;
    const end = Atomics.load(state, PARTS + 2 * taken + 1);
    if (end === 0) Atomics.wait(state, SIGNAL, seen);
    else if (Atomics.compareExchange(state, TAKEN, taken, taken + 1) === taken)
      return order.subarray(Atomics.load(state, PARTS + 2 * taken), end);
  }
}

export function finishPart({ state }: PartQueue, wasCut: boolean): void {
  if (!wasCut) Atomics.store(state, HAS_FAILED, 1);
  Atomics.sub(state, UNFINISHED, 1);
  signal(state);
}

export function hasFailed({ state }: PartQueue): boolean {
  return Atomics.load(state, HAS_FAILED) === 1;
}

function signal(state: Int32Array): void {
  Atomics.add(state, SIGNAL, 1);
  Atomics.notify(state, SIGNAL);
}

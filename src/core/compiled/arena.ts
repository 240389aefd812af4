import type { Arena } from '../../core/base/memory.js';

const PAGE_SIZE = 1 << 16;
const ALIGNMENT = 64;

interface Gap {
  start: number;
  end: number;
}

/** @internal WebAssembly memory, handed out by best fit. Its pages cost nothing until they are touched. */
export class WasmArena implements Arena {
  readonly memory: WebAssembly.Memory;
  readonly #bytes: Uint8Array;
  readonly #ends = new Map<number, number>();
  /** What was released, in ascending order. Everything from `top` on is still untouched. */
  #gaps: Gap[] = [];
  #top: number;

  /** Addresses below `first`, which must be above 0, are left to the caller. */
  constructor(size: number, first: number) {
    const pages = Math.ceil(size / PAGE_SIZE);
    this.memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    this.#bytes = new Uint8Array(this.memory.buffer);
    this.#top = first;
  }

  take(size: number): number | undefined {
    const length = Math.ceil(Math.max(size, 1) / ALIGNMENT) * ALIGNMENT;
    let best: Gap | undefined;
    for (const gap of this.#gaps) {
      if (gap.end - gap.start >= length && (!best || gap.end - gap.start < best.end - best.start)) best = gap;
    }
    const last = this.#gaps.at(-1);
    if (last?.end === this.#top) best ??= last;
    const start = best?.start ?? this.#top;
    const end = start + length;
    if (end > this.#bytes.length) return undefined;
    if (best) best.start = Math.min(end, best.end);
    this.#bytes.fill(0, start, Math.min(end, this.#top));
    this.#top = Math.max(this.#top, end);
    this.#ends.set(start, end);
    return start;
  }

  release({ buffer, byteOffset: start }: ArrayBufferView): void {
    const end = this.#ends.get(start);
    if (buffer !== this.#bytes.buffer || end === undefined) return;
    this.#ends.delete(start);
    const sorted = [...this.#gaps, { start, end }].sort((a, b) => a.start - b.start);
    this.#gaps = [];
    for (const gap of sorted) {
      const previous = this.#gaps.at(-1);
      if (previous?.end === gap.start) previous.end = gap.end;
      else if (gap.start < gap.end) this.#gaps.push(gap);
    }
  }
}

/** Bytes that can be read more than once, so that an error can go back and find its line. */
export interface ByteSource {
  /** Fills `target` from `offset` on, as far as there are bytes, and returns how many there were. */
  read(target: Uint8Array, offset: number): number;
}

export function memorySource(bytes: Uint8Array): ByteSource {
  return {
    read(target, offset) {
      const part = bytes.subarray(offset, offset + target.length);
      target.set(part);
      return part.length;
    },
  };
}

export function hasBytes(source: ByteSource, count: number): boolean {
  return count <= 0 || source.read(new Uint8Array(1), count - 1) === 1;
}

/** The same text with one byte a character and no byte-order mark. */
export function plainText(source: ByteSource): ByteSource {
  const head = new Uint8Array(3);
  const length = source.read(head, 0);
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) {
    return { read: (target, offset) => source.read(target, offset + 3) };
  }
  if (head[0] === 0xff && head[1] === 0xfe) return narrowed(source, 2, 0);
  if (head[0] === 0xfe && head[1] === 0xff) return narrowed(source, 2, 1);
  if (length >= 2 && (head[0] === 0) !== (head[1] === 0)) return narrowed(source, 0, head[0] === 0 ? 1 : 0);
  return source;
}

const QUESTION_MARK = 0x3f;

/** UTF-16 as ASCII. Any other character, or half of one, becomes a question mark, which no task accepts. */
function narrowed(source: ByteSource, start: number, lowByte: number): ByteSource {
  return {
    read(target, offset) {
      const wide = new Uint8Array(2 * target.length).fill(0xff);
      const length = Math.ceil(source.read(wide, start + 2 * offset) / 2);
      for (let i = 0; i < length; i++) {
        const low = wide[2 * i + lowByte];
        target[i] = wide[2 * i + 1 - lowByte] === 0 && low < 0x80 ? low : QUESTION_MARK;
      }
      return length;
    },
  };
}

import { fstatSync, openSync } from 'node:fs';
import type { ByteSource } from '../../tasks/text/source.js';
import { fill } from '../terminal.js';

const PIECE_SIZE = 1 << 16;

/** Opens a file, or standard input for `-`. */
export function openSource(path: string): ByteSource {
  const descriptor = path === '-' ? 0 : openSync(path, 'r');
  const file: ByteSource = { read: (target, offset) => fill(descriptor, target, offset) };
  const kept = keptSource(descriptor);
  // Another program may have read part of standard input, and then it does not start where its file does.
  return fstatSync(descriptor).isFile() && (path !== '-' || startAlike(file, kept)) ? file : kept;
}

function startAlike(...sources: ByteSource[]): boolean {
  const [first, second] = sources.map((source) => {
    const head = Buffer.alloc(PIECE_SIZE);
    return head.subarray(0, source.read(head, 0));
  });
  return first.equals(second);
}

/** A pipe cannot be read twice, so its bytes are kept. It is read no further than it is asked for. */
function keptSource(descriptor: number): ByteSource {
  const pieces: Uint8Array[] = [];
  const pieceAt = (index: number) => {
    while (pieces.length <= index && (pieces.at(-1)?.length ?? PIECE_SIZE) === PIECE_SIZE) {
      const piece = new Uint8Array(PIECE_SIZE);
      pieces.push(piece.subarray(0, fill(descriptor, piece, null)));
    }
    return pieces.at(index);
  };
  return {
    read(target, offset) {
      let done = 0;
      while (done < target.length) {
        const start = (offset + done) % PIECE_SIZE;
        const part = pieceAt(Math.floor((offset + done) / PIECE_SIZE))?.subarray(start, start + target.length - done);
        if (!part?.length) break;
        target.set(part, done);
        done += part.length;
      }
      return done;
    },
  };
}

/** As PNG's does, it shows a transfer that changed line breaks or dropped the eighth bit. */
export const SIGNATURE = Uint8Array.from('\x89SPANWISE\r\n\x1a\n\0\0\0', (character) => character.charCodeAt(0));

/** The name is enough, so that the rest of a damaged signature gets the error of a damaged file. */
export function isSaved(content: Uint8Array | string): content is Uint8Array {
  return (
    typeof content === 'object' &&
    content !== null &&
    SIGNATURE.subarray(0, 9).every((byte, at) => content[at] === byte)
  );
}

/** A file, of which only what is asked for need be read. */
export interface Stored {
  readonly size: number;
  read(offset: number, length: number): Uint8Array;
}

export function storedBytes(bytes: Uint8Array): Stored {
  return { size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

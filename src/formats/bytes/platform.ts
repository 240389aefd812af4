// All that reading takes from Node. A bundle for a browser gets platform.browser.ts in its place.
const builtIn = process.getBuiltinModule;

/** Gzip data, in pieces. Throws whatever `take` throws, or a plain `Error` if the data is damaged. */
export async function inflateInPieces(packed: Uint8Array, take: (piece: Uint8Array) => void): Promise<void> {
  for await (const piece of builtIn('node:zlib')
    .createUnzip({ chunkSize: 1 << 20 })
    .end(packed))
    take(piece);
}

/** Deflate data with no header, that should come to `size` bytes. Throws if it is damaged. */
export function inflateExactly(packed: Uint8Array, size: number): Uint8Array {
  return builtIn('node:zlib').inflateRawSync(packed, { maxOutputLength: size + 1, chunkSize: size + 64 });
}

/** The same with zlib's header, whose checksum is checked. It runs on one of Node's own threads. */
export function inflateAside(packed: Uint8Array, size: number): Promise<Uint8Array> {
  const settings = { maxOutputLength: size + 1, chunkSize: size + 64 };
  return new Promise((resolve, reject) =>
    builtIn('node:zlib').inflate(packed, settings, (error, bytes) => (error ? reject(error) : resolve(bytes))),
  );
}

export function checksum(bytes: Uint8Array): number {
  return builtIn('node:zlib').crc32(bytes);
}

/** Undefined if there is no such encoding. */
export async function decoderNamed(encoding: string): Promise<((bytes: Uint8Array) => string) | undefined> {
  const { default: iconv } = await import('iconv-lite');
  return iconv.encodingExists(encoding) ? (bytes) => iconv.decode(bytes, encoding) : undefined;
}

/** How many bytes strings and objects may take. */
export function heapLimit(): number {
  return builtIn('node:v8').getHeapStatistics().heap_size_limit;
}

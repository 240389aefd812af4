import { bytesOf } from './base64.js';

/** The text of an element that holds gzipped data in base 64, as the page's scripts do to keep it light. */
export function unpacked(id: string): Promise<string> {
  const bytes = bytesOf(document.getElementById(id)?.textContent ?? '');
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).text();
}

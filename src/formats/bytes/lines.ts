import { piecesOf } from './encoding.js';

/** Each line of UTF-8 text with its number from 1, without the space around it. Empty lines are left out. */
export function* linesOf(
  utf8: Uint8Array,
  onProgress?: (share: number) => void,
): Generator<[text: string, line: number]> {
  let number = 1;
  let rest = '';
  for (const { text, end } of piecesOf(utf8)) {
    const isLast = end === utf8.length;
    if (!isLast && !/[\r\n]/.test(text)) {
      rest += text;
      continue;
    }
    const lines = (rest + text).split(isLast ? /\r\n?|\n/ : /\r\n|\r(?!$)|\n/);
    rest = isLast ? '' : (lines.pop() as string);
    for (const line of lines) {
      const trimmed = line.trim();
      if (trimmed !== '') yield [trimmed, number];
      number++;
    }
    onProgress?.(end / utf8.length);
  }
}

import { badInput, lineAt } from '../model/reading.js';

/** Reads the words, quoted names and bracketed comments that Newick and NEXUS share. */
export class Cursor {
  offset = 0;
  /** Hears the text of every comment that is passed. */
  onComment: ((comment: string) => void) | undefined;
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  /** The next character that is neither space nor in a comment, or nothing at the end. */
  peek(): string {
    for (;;) {
      const character = this.text.charAt(this.offset);
      if (character === '[') this.#skipComment();
      else if (character !== '' && character <= ' ') this.offset++;
      else return character;
    }
  }

  take(character: string): boolean {
    const isNext = this.peek() === character;
    this.offset += +isNext;
    return isNext;
  }

  /** A quoted name, or else what the sticky `bare` matches, which may be nothing. */
  word(bare: RegExp): string {
    const first = this.peek();
    if (first === "'" || first === '"') return this.#quoted(first);
    bare.lastIndex = this.offset;
    const word = bare.exec(this.text)?.[0] ?? '';
    this.offset += word.length;
    return word.trimEnd();
  }

  placeOf(offset: number): string {
    const lineStart = Math.max(this.text.lastIndexOf('\n', offset - 1), this.text.lastIndexOf('\r', offset - 1));
    return `line ${lineAt(this.text, offset)}, column ${offset - lineStart}`;
  }

  fault(cause: string): Error {
    return badInput(`${this.placeOf(this.offset)}: ${cause}.`);
  }

  #quoted(mark: string): string {
    let end = this.text.indexOf(mark, this.offset + 1);
    while (end >= 0 && this.text[end + 1] === mark) end = this.text.indexOf(mark, end + 2);
    if (end < 0) throw this.fault('this quote is never closed. Close it, or check whether the file was cut off');
    const name = this.text.slice(this.offset + 1, end).replaceAll(mark + mark, mark);
    this.offset = end + 1;
    return name;
  }

  #skipComment(): void {
    let end = this.offset + 1;
    for (let depth = 1; depth > 0; end++) {
      if (end === this.text.length)
        throw this.fault('this comment is never closed. Close it, or check whether the file was cut off');
      depth += +(this.text[end] === '[') - +(this.text[end] === ']');
    }
    this.onComment?.(this.text.slice(this.offset + 1, end - 1));
    this.offset = end;
  }
}

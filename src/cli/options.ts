import { InvalidArgumentError } from 'commander';

export function numberOption(text: string): number {
  if (!/^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text)) throw new InvalidArgumentError('Give a number, 0 or more.');
  return Number(text);
}

export function examples(...lines: string[]): string {
  return `\nExample${lines.length > 1 ? 's' : ''}:\n${lines.map((line) => `  spanwise ${line}`).join('\n')}`;
}

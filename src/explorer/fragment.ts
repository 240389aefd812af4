// A question in a page's address, such as `#ask=connect&forbid=A,B`. Its keys are the command's arguments.

import type { Argument } from '../questions/argument.js';
import { textsOf } from '../questions/argument.js';
import { QUESTIONS } from '../questions/catalogue.js';
import type { Question } from '../questions/question.js';

export function toFragment({ kind, values }: Question): string {
  const pairs = kind.arguments.flatMap(({ name }) =>
    (values[name] === true ? ['1'] : textsOf(values[name])).map((text) => [name, text]),
  );
  return `#${new URLSearchParams([['ask', kind.name], ...pairs])}`.replaceAll('%2C', ',');
}

export function fromFragment(fragment: string): Question | undefined {
  const parameters = new URLSearchParams(fragment.slice(1));
  const kind = QUESTIONS.find(({ name }) => name === parameters.get('ask'));
  if (!kind) return undefined;
  const given = ({ name, form }: Argument) =>
    form === 'list' ? parameters.getAll(name) : form === 'switch' || parameters.get(name);
  const entries = kind.arguments
    .filter(({ name }) => parameters.has(name))
    .map((argument) => [argument.name, given(argument)]);
  return { kind, values: Object.fromEntries(entries) };
}

// A question in a page's address, such as `#ask=connect&forbid=A,B`. Its keys are the command's arguments.
import { COMMANDS, fieldsOf, isListField, type Question } from '../questions/question.js';

export function toFragment(question: Question): string {
  const pairs = fieldsOf(question.command).flatMap((field) =>
    [question[field] || []].flat().map((value) => [field, value]),
  );
  const parameters = new URLSearchParams([
    ['ask', question.command],
    ...pairs,
    ...(question.each ? [['each', '1']] : []),
  ]);
  return `#${parameters}`.replaceAll('%2C', ',');
}

export function fromFragment(fragment: string): Question | undefined {
  const parameters = new URLSearchParams(fragment.slice(1));
  const command = COMMANDS.find((name) => name === parameters.get('ask'));
  if (!command) return undefined;
  const given = fieldsOf(command).filter((field) => parameters.has(field));
  const fields = given.map((field) => [field, isListField(field) ? parameters.getAll(field) : parameters.get(field)]);
  return { command, each: command === 'closest' && parameters.has('each'), ...Object.fromEntries(fields) };
}

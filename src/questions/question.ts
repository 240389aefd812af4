// A question in the words of the command line. The commands, the rows of --queries and the page all ask this way.

export const COMMANDS = ['connect', 'distance', 'closest', 'meet', 'tour', 'sensitivity'] as const;

export type Command = (typeof COMMANDS)[number];

export type TextField = 'a' | 'b' | 'first' | 'second' | 'at' | 'stops' | 'link' | 'uses' | 'between' | 'sources';
export type ListField = 'require' | 'forbid' | 'price';
export type Field = TextField | ListField;

export type Question = { readonly command: Command; readonly each?: boolean; readonly chosenOnly?: boolean } & {
  readonly [Name in TextField]?: string;
} & { readonly [Name in ListField]?: readonly string[] };

interface Fields {
  readonly positional: readonly TextField[];
  /** Flags that must be given, and those that may be. */
  readonly needed: readonly TextField[];
  readonly optional: readonly Field[];
}

export const FIELDS: Record<Command, Fields> = {
  connect: { positional: [], needed: [], optional: ['require', 'forbid', 'price', 'sources'] },
  distance: { positional: ['a', 'b'], needed: [], optional: [] },
  closest: { positional: ['first', 'second'], needed: [], optional: [] },
  meet: { positional: ['a', 'b'], needed: ['at'], optional: [] },
  tour: { positional: [], needed: ['stops', 'link'], optional: ['uses', 'between'] },
  sensitivity: { positional: [], needed: [], optional: [] },
};

export function fieldsOf(command: Command): Field[] {
  const { positional, needed, optional } = FIELDS[command];
  return [...positional, ...needed, ...optional];
}

export function isListField(field: string): field is ListField {
  return field === 'require' || field === 'forbid' || field === 'price';
}

export function missingField(question: Question): TextField | undefined {
  const { positional, needed } = FIELDS[question.command];
  return positional.find((field) => !question[field]) ?? needed.find((field) => !question[field]);
}

/** The command that asks this question, for a POSIX shell. `flags` say how to read the file. */
export function commandLine(question: Question, file: string, flags: readonly string[]): string {
  const { positional, needed, optional } = FIELDS[question.command];
  const options = [...needed, ...optional].flatMap((field) =>
    [question[field] ?? []].flat().flatMap((value) => (value === '' ? [] : [`--${field}`, value])),
  );
  const switches = [...(question.each ? ['--each'] : []), ...(question.chosenOnly ? ['--chosen-only'] : [])];
  const names = [file, ...positional.map((field) => question[field] ?? '')];
  const rest = [...flags, ...options, ...switches];
  const words = names.some((name) => /^-./.test(name)) ? [...rest, '--', ...names] : [...names, ...rest];
  return ['spanwise', question.command, ...words].map(shellWord).join(' ');
}

function shellWord(word: string): string {
  if (/^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word)) return word;
  // A pasted control character would act on the terminal before the shell could quote it.
  const byteCodes = (character: string) => encodeURIComponent(character).replaceAll('%', '\\x');
  return `'${word.replaceAll("'", "'\\''")}'`.replace(/\p{Cc}+/gu, (controls) => `'$'${byteCodes(controls)}''`);
}

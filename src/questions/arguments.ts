// Arguments that several questions have.

import type { Argument, Field } from './argument.js';

/** A node that stands by itself on the command line. */
export function nodeArgument(name: 'a' | 'b', help: string, label: string, prompt: string): Argument {
  const aliases = name === 'a' ? ['from', 'source'] : ['to', 'target'];
  return {
    name,
    form: 'positional',
    help,
    isNeeded: true,
    aliases,
    fields: [{ label, takes: 'node', role: 'end', prompt }],
  };
}

/** A set that is picked by clicks in the page. It is needed if it has a prompt. */
export function setArgument(name: string, form: 'positional' | 'flag', help: string, field: Field): Argument {
  const isNeeded = field.prompt !== undefined;
  return { name, form, value: 'set', help, isNeeded, isSet: true, fields: [{ takes: 'set', ...field }] };
}

export function forbidArgument(help: string): Argument {
  return { name: 'forbid', form: 'list', value: 'edges', help, tool: { verb: 'Forbid', done: 'Forbidden' } };
}

export const PRICE: Argument = {
  name: 'price',
  form: 'list',
  value: 'a,b,cost',
  help: 'this edge has a new price',
  tool: { verb: 'Reprice', done: 'New price', hasCost: true },
};

export const FACTOR: Argument = {
  name: 'factor',
  form: 'list',
  value: 'edges,f',
  help: 'the weights of these edges are multiplied by F',
  tool: { verb: 'Multiply', done: 'Multiplied', hasCost: true, isFactor: true },
};

export const OBSTACLES: Argument = {
  name: 'obstacles',
  form: 'flag',
  value: 'file',
  help: 'every edge that touches these polygons or lines is closed',
  isFile: true,
  isChange: true,
  fields: [{ label: 'Obstacles', isRare: true }],
};

export const DIRECTED: Argument = {
  name: 'directed',
  form: 'switch',
  help: 'obey one-way edges',
  fields: [{ label: 'Obey one-way edges' }],
};

/** What every question about routes takes. */
export const ROUTE_ARGUMENTS: readonly Argument[] = [
  { ...forbidArgument('these edges are closed'), tool: { verb: 'Close', done: 'Closed' } },
  PRICE,
  FACTOR,
  OBSTACLES,
  {
    name: 'link',
    form: 'list',
    value: 'a,b,cost',
    help: 'a new edge',
    tool: { verb: 'New link', done: 'New link', hasCost: true, isNew: true },
  },
  DIRECTED,
];

export interface RouteArguments {
  readonly forbid?: readonly string[];
  readonly price?: readonly string[];
  readonly factor?: readonly string[];
  readonly obstacles?: string;
  readonly link?: readonly string[];
  readonly directed?: boolean;
}

export function hasChanges({ forbid, price, factor, obstacles, link }: RouteArguments): boolean {
  return Boolean(forbid?.length || price?.length || factor?.length || obstacles || link?.length);
}

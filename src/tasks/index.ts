export { init, min_distance } from './agency.js';
export { Init, Query } from './factories.js';
export type { GenerateOptions } from './generate/generate.js';
export type { Shape } from './generate/shapes.js';
export type { TaskName } from './names.js';
export { generate, solve, validate } from './texts.js';

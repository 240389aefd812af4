// A user's program on spanwise/tasks. It writes the milliseconds from its import to its answers.
import { readFileSync } from 'node:fs';

const [task, path] = process.argv.slice(2);
const start = performance.now();
const { solve } = await import('spanwise/tasks');
const { length } = solve(task, readFileSync(path));
console.log(performance.now() - start, length);

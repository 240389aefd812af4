import { Command, CommanderError } from 'commander';
import { printable } from '../formats/write/text.js';
import { addNetworkCommands } from './commands.js';
import { examples } from './options.js';
import { addTaskCommand } from './task/task-command.js';
import { writeError, writeOutput } from './terminal.js';
import { VERSION } from './version.generated.js';

/** Takes `-89.4,43.1` for a name. The parser alone would do so only for a plain negative number. */
class Spanwise extends Command {
  override createCommand(name?: string): Command {
    return new Spanwise(name);
  }

  override parseOptions(args: string[]): ReturnType<Command['parseOptions']> {
    if (this.commands.length > 0) return super.parseOptions(args);
    const { operands, unknown } = super.parseOptions(args);
    const names = unknown.filter((word) => !/^-[^\d.]/.test(word));
    return names.length === unknown.length ? { operands: [...operands, ...names], unknown: [] } : { operands, unknown };
  }
}

const HELP_WIDTH = 100;

export async function runProgram(args: string[]): Promise<void> {
  const program = new Spanwise('spanwise')
    .description('What-if questions about weighted networks.')
    .version(VERSION)
    .exitOverride()
    .showHelpAfterError('Add --help to see the usage and an example.')
    .configureOutput({
      writeOut: writeOutput,
      writeErr: writeError,
      outputError: (text, write) => write(text.replace(/^error:/, 'spanwise:').replace(/[^\n]+/g, printable)),
      // The defaults would load Node's streams only to look at them.
      getOutHelpWidth: () => HELP_WIDTH,
      getErrHelpWidth: () => HELP_WIDTH,
      getOutHasColors: () => false,
      getErrHasColors: () => false,
      stripColor: (text) => text,
    });
  addNetworkCommands(program, args[0]);
  addTaskCommand(program);
  program.addHelpText('after', examples('connect examples/wind-farm.csv --forbid Hub,B1', 'connect --help'));
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  }
}

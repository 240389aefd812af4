import { Command, CommanderError } from 'commander';
import { addTaskCommand } from './task-command.js';
import { printable, writeError, writeOutput } from './terminal.js';
import { VERSION } from './version.generated.js';

export async function runProgram(args: string[]): Promise<void> {
  const program = new Command('spanwise')
    .description('What-if questions about weighted networks.')
    .version(VERSION)
    .exitOverride()
    .showHelpAfterError('Add --help to see the usage and an example.')
    .configureOutput({
      writeOut: writeOutput,
      writeErr: writeError,
      outputError: (text, write) =>
        write(
          text
            .replace(/^error:/, 'spanwise:')
            .split('\n')
            .map(printable)
            .join('\n'),
        ),
    });
  addTaskCommand(program);
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  }
}

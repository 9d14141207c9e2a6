import { Command, CommanderError } from 'commander';
import { ANALYSES } from '../analyses/index.ts';
import { isInputError, messageOf } from '../core/errors.ts';
import { addAnalysisCommand } from './commands/analysis.ts';
import { addProjectsCommands } from './commands/projects.ts';
import { addReportCommand } from './commands/report.ts';
import { addRunsCommands } from './commands/runs.ts';
import { addServiceCommands } from './commands/services.ts';
import { RELEASE } from './package-info.ts';
import { guardConsole } from './terminal.ts';

const BAD_INPUT = 2;

// A reader that stops early, such as head, is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit();
  throw error;
});

guardConsole();

const program = new Command('stipple')
  .description('Bayesian analysis of spatial point patterns.')
  .version(RELEASE)
  .showSuggestionAfterError()
  .exitOverride();
for (const analysis of ANALYSES) addAnalysisCommand(program, analysis);
addReportCommand(program);
addRunsCommands(program);
addProjectsCommands(program);
addServiceCommands(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  } else {
    console.error(`error: ${messageOf(error)}`);
    if (process.env.STIPPLE_LOG === 'debug') console.error(error);
    process.exitCode = isInputError(error) ? BAD_INPUT : 1;
  }
}

import { Option, type Command } from 'commander';
import { threadsFlag, wholeNumber } from '../flags.ts';
import type { ServeFlags, WorkerFlags } from '../parts.ts';
import type { UpFlags } from '../up.ts';

const DEFAULT_PORT = 4000;

function hostFlag(): Option {
  return new Option('--host <address>', 'The address that the API and dashboard listen on.').default(
    '127.0.0.1',
  );
}

function portFlag(): Option {
  return new Option('--port <integer>', 'The port of the API and dashboard; 0 takes a free one.')
    .env('PORT')
    .default(DEFAULT_PORT)
    .argParser(wholeNumber('--port', 0, 65_535));
}

function gpuFlag(): Option {
  return new Option('--gpu', 'Also take runs on a GPU, once it has passed a test against the CPU.');
}

/** Each loads its code only when it runs, so that an analysis does not wait for Apollo, Prisma and Temporal. */
export function addServiceCommands(program: Command): void {
  const parts = (): Promise<typeof import('../parts.ts')> => import('../parts.ts');
  program
    .command('up')
    .description('Run Postgres, Temporal, the API, a worker and the dashboard.')
    .option('--data <folder>', 'Where everything is stored.', '.stipple')
    .addOption(hostFlag())
    .addOption(portFlag())
    .addOption(threadsFlag())
    .addOption(gpuFlag())
    .option('--no-examples', 'Do not import the example studies on a first start.')
    .action(async (flags: UpFlags) => (await import('../up.ts')).up(flags));
  program
    .command('serve')
    .description('Run the API and dashboard, against DATABASE_URL and TEMPORAL_ADDRESS.')
    .addOption(hostFlag())
    .addOption(portFlag())
    .action(async (flags: ServeFlags) => (await parts()).serve(flags));
  program
    .command('worker')
    .description('Run a worker, against DATABASE_URL and TEMPORAL_ADDRESS.')
    .addOption(threadsFlag())
    .addOption(gpuFlag())
    .action(async (flags: WorkerFlags) => (await parts()).work(flags));
  program
    .command('migrate')
    .description('Bring the database at DATABASE_URL up to this release.')
    .action(async () => (await parts()).migrateDatabase());
  program
    .command('token')
    .description('Print a new API token for the owner of the database at DATABASE_URL.')
    .option('--revoke-others', "End all the owner's earlier tokens and sign-in links.")
    .action(async (flags: { revokeOthers?: boolean }) => (await parts()).printOwnerToken(flags));
  program
    .command('reset-password')
    .description('Print a link that sets a new password for an account in the database at DATABASE_URL.')
    .argument('[email]', "The account's email address; without it, the owner's.")
    .action(async (email?: string) => (await import('../reset-password.ts')).printResetLink(email));
}

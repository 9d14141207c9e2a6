import { guarded } from './access/guard.ts';
import { builder } from './builder.ts';
import './fields/accounts.ts';
import './fields/archives.ts';
import './fields/editing.ts';
import './fields/queue.ts';
import './mutations/append.ts';
import './mutations/create-project.ts';
import './mutations/import.ts';
import './mutations/start.ts';
import './mutations/steer.ts';
import './types/analysis.ts';
import './types/report.ts';
import './types/results.ts';
import './types/run-progress.ts';
import './types/trace.ts';

export const schema = guarded(builder.toSchema());

import { builder } from './builder.ts';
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

export const schema = builder.toSchema();

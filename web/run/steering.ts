import { graphql } from '../api/graphql.ts';

export const PAUSE = graphql(`
  mutation Pause($id: ID!) {
    run: pauseRun(id: $id) {
      id
    }
  }
`);
export const RESUME = graphql(`
  mutation Resume($id: ID!) {
    run: resumeRun(id: $id) {
      id
    }
  }
`);
export const CANCEL = graphql(`
  mutation Cancel($id: ID!) {
    cancelRun(id: $id) {
      id
    }
  }
`);
export const EXTEND = graphql(`
  mutation Extend($id: ID!, $draws: Int!) {
    extendRun(id: $id, draws: $draws) {
      id
    }
  }
`);
export const RERUN = graphql(`
  mutation Rerun($id: ID!, $name: String!) {
    rerun(id: $id, name: $name) {
      id
    }
  }
`);
export const IMPORT_DETECTIONS = graphql(`
  mutation ImportDetections($runId: ID!, $name: String) {
    importDetections(runId: $runId, name: $name) {
      id
    }
  }
`);

import { graphql, type ResultOf } from '../api/graphql.ts';

export const PROJECT = graphql(`
  query Project($id: ID!) {
    project(id: $id) {
      id
      name
      role
      chainLimit
    }
  }
`);

export type ShownProject = ResultOf<typeof PROJECT>['project'];

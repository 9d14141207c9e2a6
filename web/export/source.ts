import type { DocumentNode } from 'graphql';
import { createContext } from 'react';
import type { Figure } from '../../figures/figure.ts';

export interface SourceQuery {
  readonly query: string | DocumentNode;
  readonly variables?: object;
}

/** Gives the query that returns a figure's data, for the figures within. */
export const Source = createContext<((figure: Figure) => SourceQuery) | undefined>(undefined);

/** Whoever came by a share link has no explorer. */
export const HasExplorer = createContext(false);

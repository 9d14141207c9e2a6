/** Room for a few million points. Files are sent as base64, so they may fill three quarters of it. */
export const MAX_BODY_MEGABYTES = 128;

export const MAX_PAGE = 500;
/** The deepest query that the schema allows is that of introspection, at about 15. */
export const MAX_QUERY_DEPTH = 20;
/** In fields, as `query-cost.ts` counts them: room for a full page of runs, each with its whole result. */
export const MAX_QUERY_COST = 2_000_000;
/** Of one value, through aliases. A field that costs 1 may hold a million points. */
export const MAX_QUERY_COPIES = 8;
/** Of the query's text, outside arguments. Validation takes a time that can grow with its square. */
export const MAX_QUERY_NAMES = 5000;

/** For each person or share link: about what a script that asks one thing after another can send. */
export const DEFAULT_REQUESTS_PER_MINUTE = 12_000;

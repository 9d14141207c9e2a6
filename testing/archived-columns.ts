/**
 * What becomes of every column when a project is archived and imported. A test fails on a column that is not here, and
 * another compares each `kept` one between a project and its copy.
 *
 * `kept` arrive as they were. `translated` arrive in the new project's terms, such as its ids. `dropped` do not arrive.
 */
export const ARCHIVED = {
  // A limit on chains is a matter for the server that has to run them.
  Project: { translated: 'name', dropped: 'id createdAt chainLimit' },
  Dataset: {
    kept: 'name description simulated sha256 patternCount pointCount imageCount yDown warnings version createdAt',
    translated: 'id projectId previousId',
  },
  Group: { kept: 'position name', translated: 'id datasetId' },
  Pattern: { kept: 'position name window frame pointCount points', translated: 'id datasetId groupId' },
  Backdrop: { kept: 'position name width height pixelSize preview', translated: 'datasetId' },
  // A preview is made again when it is first asked for.
  Image: {
    kept: 'position name width height channels bits window focal',
    translated: 'id datasetId runId groupId',
    dropped: 'preview',
  },
  ImageStrip: { kept: 'position samples', translated: 'imageId' },
  // Its author is an account of the old server, and is named in the log. The times are those of that server's queue.
  Run: {
    kept: 'name analysis plan datasetSha256 release backend requestedBackend adapters error errorIsInput warmup target forecast createdAt finishedAt',
    translated: 'id projectId datasetId rerunOfId options status',
    dropped: 'createdById summaryDueAt queuedAt',
  },
  // The pace is the old machine's.
  Chain: { kept: 'number iteration', translated: 'runId', dropped: 'pace committedAt' },
  Checkpoint: { kept: 'chainNumber state', translated: 'runId' },
  DrawChunk: { kept: 'chainNumber firstDraw drawCount columns records', translated: 'runId' },
  Summary: { kept: 'drawsPerChain final result traces updatedAt', translated: 'runId' },
  // Made again from the summary.
  ResultField: { kept: 'name json', translated: 'runId' },
  // Only confirmed entries about datasets and runs.
  Change: {
    kept: 'at action deed subjectType subjectName isConfirmed',
    translated: 'id projectId userName subjectId',
    dropped: 'userId',
  },
};

/** People, secrets and machines belong to a server. */
export const NOT_ARCHIVED =
  'User Account Session ServerSecret Attempts Invitation PasswordReset ShareLink Token Membership Worker'.split(
    ' ',
  );

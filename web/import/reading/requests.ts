import type { VariablesOf } from 'gql.tada';
import { graphql, type ResultOf } from '../../api/graphql.ts';
import { BACKDROP, SKETCH } from '../edits/entry.ts';

export const PREVIEW_IMPORT = graphql(
  `
    query PreviewImport(
      $projectId: ID!
      $files: [FileInput!]!
      $skip: [String!]
      $asFolder: Boolean
      $window: String
      $columns: [String!]
      $sampleColumn: String
      $groupColumn: String
      $where: [String!]
      $sheet: String
      $decimal: String
      $encoding: String
      $coordinates: String
      $regions: [String!]
      $clip: Boolean
      $frames: Boolean
      $frameColumn: String
      $truth: String
    ) {
      previewImport(
        projectId: $projectId
        backdrops: true
        files: $files
        skip: $skip
        asFolder: $asFolder
        window: $window
        columns: $columns
        sampleColumn: $sampleColumn
        groupColumn: $groupColumn
        where: $where
        sheet: $sheet
        decimal: $decimal
        encoding: $encoding
        coordinates: $coordinates
        regions: $regions
        clip: $clip
        frames: $frames
        frameColumn: $frameColumn
        truth: $truth
      ) {
        problem
        warnings
        holdsImages
        yDown
        files {
          name
          kind
          problem
          sheets
          regions
          table {
            columns
            rows
            x
            y
            sample
            group
          }
        }
        sketches {
          ...SketchParts
          backdrop {
            ...BackdropParts
          }
        }
      }
    }
  `,
  [SKETCH, BACKDROP],
);

export const IMPORT_FILES = graphql(`
  mutation ImportFiles(
    $projectId: ID!
    $name: String!
    $description: String
    $simulated: Boolean
    $changes: [EntryChangeInput!]
    $yDown: Boolean
    $pixelSize: Float
    $files: [FileInput!]!
    $skip: [String!]
    $asFolder: Boolean
    $window: String
    $columns: [String!]
    $sampleColumn: String
    $groupColumn: String
    $where: [String!]
    $sheet: String
    $decimal: String
    $encoding: String
    $coordinates: String
    $regions: [String!]
    $clip: Boolean
    $frames: Boolean
    $frameColumn: String
    $truth: String
  ) {
    importFiles(
      projectId: $projectId
      name: $name
      description: $description
      simulated: $simulated
      changes: $changes
      yDown: $yDown
      pixelSize: $pixelSize
      backdrops: true
      files: $files
      skip: $skip
      asFolder: $asFolder
      window: $window
      columns: $columns
      sampleColumn: $sampleColumn
      groupColumn: $groupColumn
      where: $where
      sheet: $sheet
      decimal: $decimal
      encoding: $encoding
      coordinates: $coordinates
      regions: $regions
      clip: $clip
      frames: $frames
      frameColumn: $frameColumn
      truth: $truth
    ) {
      id
    }
  }
`);

export type Preview = ResultOf<typeof PREVIEW_IMPORT>['previewImport'];
export type FilePreview = Preview['files'][number];

/** How the files are to be read. */
export type Reading = Readonly<Omit<VariablesOf<typeof PREVIEW_IMPORT>, 'projectId' | 'files'>>;

/** What every control of the reading is given. */
export interface Reader {
  readonly reading: Reading;
  readonly change: (patch: Reading) => void;
  readonly files: readonly FilePreview[];
  /** The one whose columns are offered. */
  readonly file?: FilePreview;
  /** The column that a message suggests choosing rows by. */
  readonly filterColumn?: string;
}

import type { ReactNode } from 'react';

const KINDS = {
  Points:
    'A table with a column of x and one of y, as CSV, text or Excel, or what ImageJ, Cell Counter, QuPath, napari or a GIS exports. Add the image or the outline to see the points over it.',
  'Groups to compare':
    'A file for each specimen, to group here; or one long table with sample and genotype columns; or a study table with columns points, group and window, with the files that it names.',
  Images: 'PNG, JPEG, WebP or TIFF, in which to find points or shapes, or to read a surface’s texture.',
  'Detections and time series':
    'To calibrate a detector, a plot’s points in the groups true and observed. To follow objects, a table that also has a column of frames.',
};

/** What can be imported, for a page with nothing on it yet. */
export function Guide(): ReactNode {
  return (
    <dl className="import-guide">
      {Object.entries(KINDS).map(([title, text]) => (
        <div key={title}>
          <dt>{title}</dt>
          <dd className="muted">{text}</dd>
        </div>
      ))}
    </dl>
  );
}

import type { ReactNode } from 'react';

/** What a sequence needs besides its detections. */
export function SequenceFields(): ReactNode {
  return (
    <>
      <label className="field">
        True positions
        <input type="file" name="truth" />
        <small>Optional: a table with the same columns, to score against.</small>
      </label>
      <label className="field">
        Frame column
        <input name="frameColumn" placeholder="frame" />
        <small>Its name or position.</small>
      </label>
    </>
  );
}

export function ReadingFields(): ReactNode {
  return (
    <details>
      <summary>If a file is ambiguous</summary>
      <div className="fields">
        <label className="field">
          Columns
          <input name="columns" placeholder="X,Y" />
        </label>
        <label className="field">
          Decimal mark
          <input name="decimal" placeholder="," maxLength={1} />
        </label>
        <label className="field">
          Encoding
          <input name="encoding" placeholder="windows-1252" />
        </label>
      </div>
    </details>
  );
}

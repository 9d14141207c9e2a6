import { useEffect, useState, type ChangeEvent, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { formatMegabytes, UPLOAD_LIMIT } from '../../api/files.ts';
import { Icon } from '../../components/Icon.tsx';
import { chosenFiles, droppedFiles } from './dropped.ts';

interface Props {
  readonly isEmpty: boolean;
  readonly onFiles: (files: Promise<File[]>) => void;
  readonly children?: ReactNode;
}

/** The whole page takes a drop: one that missed would otherwise open the file in place of the page. */
export function DropZone({ isEmpty, onFiles, children }: Props): ReactNode {
  const [isOver, setOver] = useState(false);
  const [{ data }] = useQuery({ query: UPLOAD_LIMIT });
  useEffect(() => {
    const listener = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files') || (event.target as Element).matches('dialog input'))
        return;
      event.preventDefault();
      setOver(event.type === 'dragover');
      if (event.type === 'drop') onFiles(droppedFiles(event.dataTransfer));
    };
    const types = ['dragover', 'dragleave', 'drop'] as const;
    types.forEach((type) => addEventListener(type, listener));
    return () => types.forEach((type) => removeEventListener(type, listener));
  }, [onFiles]);
  function onChange({ target }: ChangeEvent<HTMLInputElement>): void {
    if (target.files?.length) onFiles(Promise.resolve(chosenFiles(target.files)));
    // So that the same file can be chosen again once it is mended.
    target.value = '';
  }

  return (
    <div className={`drop-zone ${isEmpty ? 'vacant' : ''} ${isOver ? 'over' : ''}`}>
      <Icon name="upload" />
      <strong>{isEmpty ? 'Drop files, a folder or a zip here' : 'Drop more here'}</strong>
      {isEmpty && (
        <p className="muted">
          You see the points before anything is stored.
          {data && ` Up to ${formatMegabytes(data.maxUploadBytes)} at a time.`}
        </p>
      )}
      <div className="actions">
        <label className={`button ${isEmpty ? 'primary' : 'small'}`}>
          Choose files
          <input className="unseen" type="file" multiple onChange={onChange} />
        </label>
        <label className={`button ${isEmpty ? '' : 'small'}`}>
          Choose a folder
          <input className="unseen" type="file" onChange={onChange} {...{ webkitdirectory: '' }} />
        </label>
        {children}
      </div>
    </div>
  );
}

import type { ReactNode } from 'react';
import { counted, distinct } from '../../../figures/words.ts';
import { Notice } from '../../components/Notice.tsx';
import { plainly, settingsIn, type SettingName } from './remedies.ts';
import type { Reader } from './requests.ts';
import { Setting } from './Setting.tsx';

/** Why the files cannot be imported, with what would settle it. */
export function Problem({ problem, reader }: { problem: string; reader: Reader }): ReactNode {
  const { files, reading, change } = reader;
  const skip = reading.skip ?? [];
  const unreadable = files.filter(({ name, kind }) => kind === 'UNREADABLE' && !skip.includes(name));
  const strays: SettingName[] = /outside the window|no bounding box/.test(problem) ? ['window', 'clip'] : [];
  return (
    <Notice tone="problem">
      <h3>This cannot be imported yet</h3>
      <p>{plainly(problem)}</p>
      <Remedies
        names={[...settingsIn(`${problem} ${unreadable.at(0)?.problem ?? ''}`), ...strays]}
        reader={reader}
      />
      {unreadable.length > 0 && unreadable.length + skip.length < files.length && (
        <button
          className="button small"
          onClick={() => change({ skip: [...skip, ...unreadable.map(({ name }) => name)] })}
        >
          Leave out{' '}
          {unreadable.length === 1
            ? unreadable[0].name
            : `the ${counted(unreadable.length, 'unreadable file')}`}
        </button>
      )}
    </Notice>
  );
}

/** What was guessed, skipped or changed in reading, with what would overrule it. */
export function Cautions({ warnings, reader }: { warnings: readonly string[]; reader: Reader }): ReactNode {
  if (warnings.length === 0) return null;
  return (
    <Notice tone="caution">
      <h3>Check this before you import</h3>
      <ul>
        {warnings.map((warning, index) => (
          <li key={index}>{plainly(warning)}</li>
        ))}
      </ul>
      <Remedies names={warnings.flatMap(settingsIn)} reader={reader} />
    </Notice>
  );
}

function Remedies({ names, reader }: { names: readonly SettingName[]; reader: Reader }): ReactNode {
  if (names.length === 0) return null;
  return (
    <div className="fields settings">
      {distinct(names).map((name) => (
        <Setting key={name} {...{ name, reader }} />
      ))}
    </div>
  );
}

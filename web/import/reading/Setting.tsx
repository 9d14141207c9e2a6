import { useState, type ReactNode } from 'react';
import { distinct } from '../../../figures/words.ts';
import { CommitInput } from '../CommitInput.tsx';
import { Choice, CoordinateColumns, RoleColumn, RowFilter, type Options } from './ColumnSettings.tsx';
import { SETTING_LABELS, type SettingName } from './remedies.ts';
import type { Reader } from './requests.ts';

const CHOICES: Record<'decimal' | 'encoding' | 'coordinates', Options> = {
  decimal: [
    ['.', 'Point: 1.5'],
    [',', 'Comma: 1,5'],
  ],
  encoding: [
    ['utf-8', 'Unicode (UTF-8)'],
    ['utf-16le', 'Unicode (UTF-16)'],
    ['windows-1252', 'Western European'],
    ['macintosh', 'Western, older Mac'],
    ['windows-1250', 'Central European'],
    ['windows-1251', 'Cyrillic'],
    ['windows-1253', 'Greek'],
    ['windows-1254', 'Turkish'],
    ['shift_jis', 'Japanese'],
    ['gb18030', 'Chinese, simplified'],
    ['big5', 'Chinese, traditional'],
    ['euc-kr', 'Korean'],
  ],
  coordinates: [
    ['planar', 'Flat: use as they are'],
    ['lonlat', 'Longitude and latitude'],
  ],
};
const TYPED = ':typed';

/** The control for one way in which files can be read. */
export function Setting({ name, reader }: { name: SettingName; reader: Reader }): ReactNode {
  const { reading, change, files } = reader;
  const label = SETTING_LABELS[name];
  switch (name) {
    case 'columns':
      return <CoordinateColumns {...reader} />;
    case 'sample-column':
      return <RoleColumn role="sample" {...reader} />;
    case 'group-column':
      return <RoleColumn role="group" {...reader} />;
    case 'frame-column':
      return <RoleColumn role="frame" {...reader} />;
    case 'where':
      return <RowFilter {...reader} />;
    case 'window':
      return <WindowSetting {...reader} />;
    case 'regions':
      return <RegionsSetting {...reader} />;
    case 'sheet': {
      const options = distinct(files.flatMap(({ sheets }) => sheets)).map((sheet) => [sheet, sheet] as const);
      return (
        <Choice
          {...{ label, options }}
          isBroad
          blank="Every sheet of points"
          value={reading.sheet}
          onChange={(sheet) => change({ sheet })}
        />
      );
    }
    case 'clip':
      return <Tick label={label} isOn={reading.clip} onChange={(clip) => change({ clip })} />;
    default:
      return (
        <Choice
          label={label}
          isBroad
          options={CHOICES[name]}
          value={reading[name]}
          onChange={(value) => change({ [name]: value })}
        />
      );
  }
}

export function Tick({
  label,
  isOn,
  onChange,
}: {
  label: string;
  isOn?: boolean | null;
  onChange: (isOn: boolean) => void;
}): ReactNode {
  return (
    <label className="tick">
      <input type="checkbox" checked={isOn ?? false} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}

function WindowSetting({ reading: { window }, change, files }: Reader): ReactNode {
  const [wantsToType, setWantsToType] = useState(false);
  const outlines = files.filter(
    ({ kind, regions }) =>
      regions.length > 0 || kind === 'OUTLINE' || (kind === 'POINTS' && files.length > 1),
  );
  const options: Options = [
    ['hull', 'Convex hull of the points'],
    ['box', 'Bounding box of the points'],
    [TYPED, 'Typed…'],
    ...outlines.map(({ name }) => [name, `The outline in ${name}`] as const),
  ];
  const isListed = window === 'hull' || window === 'box' || files.some(({ name }) => name === window);
  const isTyped = wantsToType || (Boolean(window) && !isListed);
  function choose(value?: string): void {
    setWantsToType(value === TYPED);
    if (value !== TYPED) change({ window: value });
  }
  return (
    <>
      <Choice
        label={SETTING_LABELS.window}
        isBroad
        blank="As the data say"
        options={options}
        value={isTyped ? TYPED : window}
        onChange={choose}
      />
      {isTyped && (
        <label className="field">
          Its sides or radius
          <CommitInput
            placeholder="rect:0,100,0,50"
            value={isListed ? '' : (window ?? '')}
            onCommit={(text) => change({ window: text || undefined })}
          />
          <small>rect:x0,x1,y0,y1 or disc:x,y,r</small>
        </label>
      )}
    </>
  );
}

function RegionsSetting({ reading, change, files }: Reader): ReactNode {
  const chosen = reading.regions ?? [];
  return (
    <fieldset className="field wide">
      <legend>{SETTING_LABELS.regions}</legend>
      <div className="choices">
        {distinct(files.flatMap(({ regions }) => regions)).map((region) => (
          <Tick
            key={region}
            label={region}
            isOn={chosen.includes(region)}
            onChange={(isOn) =>
              change({ regions: isOn ? [...chosen, region] : chosen.filter((each) => each !== region) })
            }
          />
        ))}
      </div>
    </fieldset>
  );
}

import { distinct } from '../../../figures/words.ts';

/** The readers' messages name the flag that settles a doubt. Here each flag is a control, shown with the message. */

export const SETTING_LABELS = {
  columns: 'Columns',
  'sample-column': 'Sample column',
  'group-column': 'Group column',
  'frame-column': 'Frame column',
  where: 'Keep only rows where',
  sheet: 'Sheet',
  decimal: 'Decimal mark',
  encoding: 'Text encoding',
  coordinates: 'Coordinates',
  window: 'Window',
  regions: 'Outlines that make the window',
  clip: 'Leave out points outside the window',
} as const;

export type SettingName = keyof typeof SETTING_LABELS;

const FLAG = new RegExp(`(?<=^|[\\s(])--(${Object.keys(SETTING_LABELS).join('|')})(?![\\w-])`, 'g');

export function settingsIn(message: string): SettingName[] {
  return distinct([...message.matchAll(FLAG)].map(([, name]) => name as SettingName));
}

export function filterColumnIn(messages: readonly string[]): string | undefined {
  return /--where ([^=\n]+)=/.exec(messages.join('\n'))?.[1];
}

/** Without the advice that is meant for the command line. */
export function plainly(message: string): string {
  const [cause, ...rest] = message.replace(/ \(--[\w-]+\)/g, '').split('; ');
  const named = cause.replace(FLAG, (_, name: SettingName) => `“${SETTING_LABELS[name]}”`);
  return [named, ...rest.filter((clause) => settingsIn(clause).length === 0)].join('; ');
}

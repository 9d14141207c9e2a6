import { useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { useClient } from 'urql';
import { counted } from '../../../figures/words.ts';
import { describeError } from '../../api/client.ts';
import { Notice } from '../../components/Notice.tsx';
import { draftOf, groupOf, nameOf, revised, withPoint } from '../edits/draft.ts';
import type { Backdrop, Entry } from '../edits/entry.ts';
import { outcomeOf } from '../edits/outcome.ts';
import { drags, pressed, windowText, type Gesture, type Press, type Tool } from '../edits/tools.ts';
import { Stage } from '../stage/Stage.tsx';
import type { Bench } from './bench.ts';
import { Caption } from './Caption.tsx';
import { GestureMarks } from './GestureMarks.tsx';
import { useScene } from './scene.ts';
import { traceWindow } from './trace-window.ts';
import { WindowMenu } from './WindowMenu.tsx';

const POINT_TOOLS = [
  { tool: 'pan', label: 'Look', key: 'l' },
  { tool: 'add', label: 'Add', key: 'a' },
  { tool: 'move', label: 'Move', key: 'm' },
  { tool: 'remove', label: 'Remove', key: 'r' },
] as const;

const HINTS: Record<Tool, string> = {
  pan: 'Drag to look around. Click the picture and scroll, or pinch, to zoom.',
  add: 'Click to add a point.',
  move: 'Drag a point, or click it and then its new place.',
  remove: 'Click a point to remove it.',
  rectangle: 'Drag from corner to corner, or click both.',
  disc: 'Drag from the centre to the rim, or click both.',
  polygon: 'Click each corner, then the first or last again. Backspace takes one back.',
};

interface Props {
  readonly bench: Bench;
  readonly entry: Entry;
  readonly backdrop?: Backdrop | null;
  readonly yDown: boolean;
}

/** One entry, with the tools that change its points and window. */
export function Editor({ bench, entry, backdrop, yDown }: Props): ReactNode {
  const { drafts, edit, noun } = bench;
  const [client, root] = [useClient(), useRef<HTMLDivElement>(null)];
  const draft = draftOf(drafts, entry);
  const [outcome, colour] = [outcomeOf(entry, draft), bench.colourOf(groupOf(drafts, entry))];
  const [state, setState] = useState<Gesture & { begunOn?: object; problem?: string }>({
    tool: 'pan',
    corners: [],
  });
  // The tool stays in hand, but showing another entry, or an undo, ends what was under way.
  const gesture: typeof state = state.begunOn === outcome ? state : { tool: state.tool, corners: [] };
  const { tool, corners, problem } = gesture;
  const begin = (next: typeof state): void => setState({ ...next, begunOn: outcome });
  const scene = useScene(entry, draft, { outcome, colour, backdrop });

  async function finish(text: string): Promise<void> {
    const { region, error } = await traceWindow(client, text);
    if (error)
      return begin({ tool, corners: tool === 'polygon' ? corners : [], problem: describeError(error) });
    edit((old) => revised(old, [entry], { window: region, clip: false }));
    begin({ tool: 'pan', corners: [] });
  }
  function onPress(press: Press): void {
    const { gesture: next, point, window } = pressed(gesture, press, outcome);
    begin(next);
    if (point) edit((old) => withPoint(old, entry, point.index, point.place));
    if (window) void finish(window);
  }
  function onKeyDown({ key, target, ctrlKey, metaKey }: KeyboardEvent): void {
    if (ctrlKey || metaKey || (target as Element).closest('dialog')) return;
    const keyed = noun === 'image' ? undefined : POINT_TOOLS.find((each) => each.key === key.toLowerCase());
    if (keyed) begin({ tool: keyed.tool, corners: [] });
    if (key === 'Backspace') begin({ tool, corners: corners.slice(0, -1) });
    if (key === 'Escape')
      begin({ tool: corners.length > 0 || gesture.held !== undefined ? tool : 'pan', corners: [] });
  }
  function draw(shape: Tool): void {
    begin({ tool: shape, corners: [] });
    // After the menu has handed the focus back to its button.
    setTimeout(() => root.current?.querySelector<HTMLElement>('.surface')?.focus());
  }

  return (
    <div ref={root} className="editor" data-tool={tool} onKeyDown={onKeyDown}>
      <div className="toolbar">
        {noun !== 'image' && (
          <div className="segments" role="group" aria-label="Tool for points">
            {POINT_TOOLS.map(({ tool: each, label, key }) => (
              <button
                key={each}
                aria-pressed={each === tool}
                aria-keyshortcuts={key}
                title={`${label} (${key.toUpperCase()})`}
                onClick={() => begin({ tool: each, corners: [] })}
              >
                {label}
              </button>
            ))}
          </div>
        )}
        {noun !== 'frame' && <WindowMenu {...{ bench, entry }} onDraw={draw} />}
      </div>
      <p className="hint" role="status">
        {HINTS[tool]}{' '}
        {tool === 'polygon' && corners.length > 2 && (
          <button className="link" onClick={() => void finish(windowText(tool, corners))}>
            Finish
          </button>
        )}{' '}
        {!POINT_TOOLS.some((each) => each.tool === tool) && (
          <button className="link" onClick={() => begin({ tool: 'pan', corners: [] })}>
            Cancel
          </button>
        )}
      </p>
      <Stage
        key={entry.key}
        label={`Picture of ${nameOf(drafts, entry)}`}
        {...{ scene, yDown }}
        extent={entry.window.rings}
        handling={{ onPress, drags: (press) => drags(gesture, press, outcome) }}
        overlay={(screen, cursor) => <GestureMarks {...{ gesture, screen, cursor }} points={outcome} />}
      />
      <Caption {...{ bench, entry, scene }} />
      {problem && <Notice tone="problem">That cannot be a window: {problem}</Notice>}
      {outcome.outside.length > 0 && !draft.drop && (
        <Notice tone={draft.clip ? 'plain' : 'caution'}>
          <label className="tick">
            <input
              type="checkbox"
              checked={draft.clip ?? false}
              onChange={({ target: { checked } }) => edit((old) => revised(old, [entry], { clip: checked }))}
            />
            Leave out the {counted(outcome.outside.length, 'point')} outside the window
          </label>
        </Notice>
      )}
    </div>
  );
}

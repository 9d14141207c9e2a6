import { useDeferredValue, useEffect, useMemo, useState, type ReactNode } from 'react';
import type { TimelineBlock } from '../../figures/page.ts';
import { setParameters } from '../api/address.ts';
import { Figures } from '../components/Figures.tsx';

const STEP_MS = 140;
/** A longer sequence is played in strides, and so ends within about a minute. */
const MOST_STEPS = 400;
/** Browsers limit how often the address may change. */
const ADDRESS_DELAY_MS = 300;

function frameInAddress(): number | undefined {
  const frame = Number.parseFloat(new URLSearchParams(location.search).get('frame') ?? '');
  return Number.isFinite(frame) ? frame : undefined;
}

/** Until a frame is chosen it shows the last, and so follows a run that advances. */
export function Timeline({ timeline }: { timeline: TimelineBlock }): ReactNode {
  const { times } = timeline;
  const [chosen, choose] = useState(frameInAddress);
  const [wantsPlay, setPlay] = useState(false);
  const last = times.length - 1;
  const found = chosen === undefined ? -1 : times.findIndex((time) => time >= chosen);
  const index = found < 0 ? last : found;
  const isPlaying = wantsPlay && index < last;

  // The thumb moves at once, and the figures skip the frames that they have no time for.
  const drawn = Math.min(last, useDeferredValue(index));
  const { text, figures } = useMemo(() => {
    const moment = timeline.at(drawn);
    return { ...moment, figures: <Figures figures={moment.figures} size="large" ownLegends /> };
  }, [timeline, drawn]);

  useEffect(() => {
    if (!isPlaying || drawn !== index) return;
    const next = Math.min(last, drawn + Math.ceil(last / MOST_STEPS));
    const timer = setTimeout(() => {
      choose(times[next]);
      setPlay(next < last);
    }, STEP_MS);
    return () => clearTimeout(timer);
  }, [isPlaying, drawn, index, last, times]);

  useEffect(() => {
    if (chosen === undefined) return;
    const timer = setTimeout(() => setParameters({ frame: String(chosen) }), ADDRESS_DELAY_MS);
    return () => clearTimeout(timer);
  }, [chosen]);

  function toggle(): void {
    if (index === last) choose(times[0]);
    setPlay(!isPlaying);
  }
  return (
    <>
      {last > 0 && (
        <div className="timeline">
          <button className="button" aria-label={isPlaying ? 'Pause playback' : 'Play'} onClick={toggle}>
            {isPlaying ? 'Pause' : 'Play'}
          </button>
          <input
            type="range"
            aria-label="Frame"
            aria-valuetext={`Frame ${times[index]}`}
            max={last}
            value={index}
            onChange={({ target }) => {
              setPlay(false);
              choose(times[target.valueAsNumber]);
            }}
          />
        </div>
      )}
      <p className="moment">
        <strong>Frame {times[drawn]}.</strong> {text}
      </p>
      {figures}
    </>
  );
}

import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { Icon } from './Icon.tsx';

interface Props {
  readonly label: string;
  /** Shown in place of the label. */
  readonly face?: ReactNode;
  readonly className?: string;
  /** Buttons and links. */
  readonly children: ReactNode;
}

const STEPS: Partial<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1 };

/** A button that unfolds a list of actions. */
export function Menu({ label, face, className = 'button', children }: Props): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (!isOpen) return;
    const leave = ({ target }: Event): void => {
      if (!root.current?.contains(target as Node)) setOpen(false);
    };
    const events = ['pointerdown', 'focusin'];
    events.forEach((event) => document.addEventListener(event, leave));
    return () => events.forEach((event) => document.removeEventListener(event, leave));
  }, [isOpen]);

  function close(): void {
    setOpen(false);
    button.current?.focus();
  }
  function onKeyDown(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (!isOpen || (!step && event.key !== 'Escape')) return;
    event.preventDefault();
    event.stopPropagation();
    if (!step) return close();
    const stops = [...(root.current?.querySelectorAll<HTMLElement>('a, button:enabled') ?? [])];
    stops.at((stops.indexOf(event.target as HTMLElement) + step) % stops.length)?.focus();
  }
  return (
    <div className="menu" ref={root} onKeyDown={onKeyDown}>
      <button
        ref={button}
        type="button"
        className={className}
        aria-label={face ? label : undefined}
        title={face ? label : undefined}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        {face ?? (
          <>
            {label} <Icon name="down" />
          </>
        )}
      </button>
      {isOpen && (
        <div className="menu-items" ref={keepOnScreen} onClick={close}>
          {children}
        </div>
      )}
    </div>
  );
}

/** The list hangs leftwards from its button, unless there is no room. */
function keepOnScreen(items: HTMLElement | null): void {
  if (items && items.getBoundingClientRect().left < 0) items.classList.add('rightwards');
}

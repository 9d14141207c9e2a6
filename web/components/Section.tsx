import type { ReactNode } from 'react';
import { slugOf } from '../../figures/words.ts';

interface Props {
  readonly title: string;
  readonly note?: string;
  /** Beside the title. */
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

/** An address reaches it as `?section=its-title`. */
export function Section({ title, note, actions, children }: Props): ReactNode {
  return (
    <section className="card" aria-label={title} data-section={slugOf(title)} tabIndex={-1}>
      <div className="card-head">
        <h2>{title}</h2>
        {actions && <div className="actions">{actions}</div>}
        {note && <p className="muted note">{note}</p>}
      </div>
      {children}
    </section>
  );
}

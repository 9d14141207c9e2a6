import { useState, type ReactNode } from 'react';
import { formatCount } from '../../figures/words.ts';

const [PAGE, TAIL] = [100, 7];

/** Cut in the middle if it does not fit, as the names of a study often differ only at the end. */
export function Name({ text }: { text: string }): ReactNode {
  const letters = [...text];
  return (
    <span className="name">
      <span>{letters.slice(0, -TAIL).join('')}</span>
      {letters.slice(-TAIL).join('')}
    </span>
  );
}

/** A list that may be thousands long, and so grows on request. */
export function Listing<Item>({
  items,
  row,
}: {
  items: readonly Item[];
  row: (item: Item) => ReactNode;
}): ReactNode {
  const [limit, setLimit] = useState(PAGE);
  return (
    <ul className="listing">
      {items.slice(0, limit).map(row)}
      {items.length === 0 && <li className="muted">Nothing matches.</li>}
      {items.length > limit && (
        <li>
          <button className="link" onClick={() => setLimit(limit + PAGE)}>
            List more of the other {formatCount(items.length - limit)}
          </button>
        </li>
      )}
    </ul>
  );
}

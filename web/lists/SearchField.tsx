import { useEffect, useRef, type ReactNode } from 'react';
import { setParameters, useParameter } from '../api/address.ts';

const TYPING_MS = 250;
const MAX_LENGTH = 200;

/** Writes the address's `search` once typing pauses, which also returns a list to its first page. */
export function SearchField({ label, placeholder }: { label: string; placeholder: string }): ReactNode {
  const search = useParameter('search') ?? '';
  const input = useRef<HTMLInputElement>(null);
  const timer = useRef<number>(undefined);
  useEffect(() => {
    if (input.current && input.current.value.trim() !== search) input.current.value = search;
  }, [search]);
  useEffect(() => () => clearTimeout(timer.current), []);
  return (
    <label className="field search">
      <span className="unseen">{label}</span>
      <input
        ref={input}
        type="search"
        placeholder={placeholder}
        maxLength={MAX_LENGTH}
        onChange={({ target }) => {
          clearTimeout(timer.current);
          timer.current = window.setTimeout(
            () => setParameters({ search: target.value.trim(), after: undefined }),
            TYPING_MS,
          );
        }}
      />
    </label>
  );
}

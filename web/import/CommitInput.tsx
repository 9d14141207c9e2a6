import { useState, type InputHTMLAttributes, type ReactNode } from 'react';

interface Props extends InputHTMLAttributes<HTMLInputElement> {
  readonly value: string;
  readonly onCommit: (value: string) => void;
}

/** Reports its text on Enter or on leaving, so that a word is one step to undo, or one reading of the files. */
export function CommitInput({ value, onCommit, ...attributes }: Props): ReactNode {
  const [typed, setTyped] = useState<string>();
  function commit(): void {
    if (typed !== undefined && typed.trim() !== value) onCommit(typed.trim());
    setTyped(undefined);
  }
  return (
    <input
      {...attributes}
      value={typed ?? value}
      onChange={({ target }) => setTyped(target.value)}
      onBlur={commit}
      onKeyDown={({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && setTyped(undefined))}
    />
  );
}

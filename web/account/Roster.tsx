import type { ReactNode } from 'react';
import { Icon } from '../components/Icon.tsx';
import { Menu } from '../components/Menu.tsx';

interface Props {
  readonly name: ReactNode;
  readonly detail: ReactNode;
  /** Badges and buttons. */
  readonly children?: ReactNode;
}

/** An item of a `<ul className="roster">`: a person, a token or a link. Unlike a table's row, it wraps on a narrow screen. */
export function Row({ name, detail, children }: Props): ReactNode {
  return (
    <li>
      <div>
        <strong>{name}</strong>
        <small>{detail}</small>
      </div>
      <div className="actions">{children}</div>
    </li>
  );
}

export function RowMenu({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <Menu label={`Manage ${name}`} className="icon-button" face={<Icon name="more" />}>
      {children}
    </Menu>
  );
}

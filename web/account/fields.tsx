import { useId, useRef, type ComponentProps, type ReactNode } from 'react';
import { spell } from '../api/graphql.ts';
import type { Project } from '../api/projects.ts';

export type Role = Project['role'];

const ROLES: Record<Role, string> = {
  VIEWER: 'Reads and downloads everything, and changes nothing.',
  EDITOR: 'Also imports data, and starts, steers and shares runs.',
  OWNER: 'Also manages the members and the project itself.',
};

type FieldProps = ComponentProps<'input'> & { readonly label: string; readonly help?: string };

export function Field({ label, help, ...input }: FieldProps): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input id={id} required maxLength={200} aria-describedby={help && `${id}-help`} {...input} />
      {help && <small id={`${id}-help`}>{help}</small>}
    </div>
  );
}

export function EmailField(props: Partial<FieldProps>): ReactNode {
  return <Field label="Email address" name="email" type="email" maxLength={254} {...props} />;
}

export function OwnNameField({ defaultValue }: { defaultValue?: string }): ReactNode {
  const help = 'As colleagues will see it beside your runs.';
  return <Field label="Your name" name="name" autoComplete="name" help={help} defaultValue={defaultValue} />;
}

/** Asked twice, as no mail can rescue a mistyped one. */
export function NewPasswordFields(): ReactNode {
  const [first, second] = [useRef<HTMLInputElement>(null), useRef<HTMLInputElement>(null)];
  const compare = (): void =>
    second.current?.setCustomValidity(
      first.current?.value === second.current.value ? '' : 'The two passwords differ.',
    );
  const shared = { type: 'password', autoComplete: 'new-password', onInput: compare };
  return (
    <>
      <Field
        label="New password"
        name="password"
        minLength={12}
        help="At least 12 characters. A few unrelated words will do."
        ref={first}
        {...shared}
      />
      <Field label="Repeat it" ref={second} {...shared} />
    </>
  );
}

export function RoleField({ defaultValue = 'EDITOR' }: { defaultValue?: Role }): ReactNode {
  return (
    <fieldset className="field roles">
      <legend>Role</legend>
      {Object.entries(ROLES).map(([role, meaning]) => (
        <label key={role}>
          <input type="radio" name="role" value={role} defaultChecked={role === defaultValue} />
          <span>{spell(role)}</span> <small>{meaning}</small>
        </label>
      ))}
    </fieldset>
  );
}

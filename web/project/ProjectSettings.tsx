import { useState, type ReactNode } from 'react';
import { useClient, useQuery } from 'urql';
import { graphql } from '../api/graphql.ts';
import { PROJECTS } from '../api/projects.ts';
import { FormDialog } from '../components/Dialog.tsx';
import { Menu } from '../components/Menu.tsx';
import type { ShownProject } from './project-query.ts';

const RENAME = graphql(`
  mutation RenameProject($id: ID!, $name: String!) {
    renameProject(id: $id, name: $name) {
      id
    }
  }
`);
const SET_CHAIN_LIMIT = graphql(`
  mutation SetChainLimit($id: ID!, $limit: Int) {
    setChainLimit(projectId: $id, limit: $limit) {
      id
    }
  }
`);
const DEFAULT_CHAIN_LIMIT = graphql(`
  query DefaultChainLimit {
    defaultChainLimit
  }
`);

export function ProjectSettings({
  project,
  onChange,
}: {
  project: ShownProject;
  onChange: () => void;
}): ReactNode {
  const client = useClient();
  const [open, setOpen] = useState<'name' | 'limit'>();
  const [{ data }] = useQuery({ query: DEFAULT_CHAIN_LIMIT });
  const { id, name, chainLimit } = project;
  function close(): void {
    setOpen(undefined);
    onChange();
    // The navigation watches this query, and so takes a new name at once.
    void client.query(PROJECTS, {}).toPromise();
  }
  return (
    <>
      <Menu label="Settings">
        <button onClick={() => setOpen('name')}>Rename…</button>
        <button onClick={() => setOpen('limit')}>Limit running chains…</button>
      </Menu>
      {open === 'name' && (
        <FormDialog
          title="Rename the project"
          action="Rename"
          onClose={close}
          onSubmit={(form) => client.mutation(RENAME, { id, name: form.get('name') as string }).toPromise()}
        >
          <label className="field">
            Name
            <input name="name" required maxLength={200} defaultValue={name} />
          </label>
        </FormDialog>
      )}
      {open === 'limit' && (
        <FormDialog
          title="Limit running chains"
          action="Set the limit"
          onClose={close}
          onSubmit={(form) =>
            client.mutation(SET_CHAIN_LIMIT, { id, limit: Number(form.get('limit')) || null }).toPromise()
          }
        >
          <label className="field">
            Chains at once
            <input
              name="limit"
              type="number"
              min={1}
              step={1}
              placeholder={String(data?.defaultChainLimit ?? '')}
              defaultValue={chainLimit === data?.defaultChainLimit ? undefined : chainLimit}
            />
            <small>
              Further runs wait in this project&apos;s queue, so that other projects get their turn. No result
              changes. Leave it blank for the server&apos;s default; more than that needs an administrator.
            </small>
          </label>
        </FormDialog>
      )}
    </>
  );
}

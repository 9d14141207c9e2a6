import type { ReactNode } from 'react';
import { useMutation } from 'urql';
import { useLocation } from 'wouter';
import { graphql } from '../api/graphql.ts';
import { FormDialog } from '../components/Dialog.tsx';

const CREATE_PROJECT = graphql(`
  mutation CreateProject($name: String!) {
    createProject(name: $name) {
      id
    }
  }
`);

export function NewProject({ onClose, onCreate }: { onClose: () => void; onCreate?: () => void }): ReactNode {
  const [, navigate] = useLocation();
  const [, create] = useMutation(CREATE_PROJECT);
  return (
    <FormDialog
      title="New project"
      action="Create project"
      onClose={onClose}
      onSubmit={async (form) => {
        const { data, error } = await create({ name: form.get('name') as string });
        if (data) {
          onCreate?.();
          navigate(`/projects/${data.createProject.id}`);
        }
        return { error };
      }}
    >
      <label className="field">
        Name
        <input name="name" required maxLength={200} />
        <small>A project holds datasets and runs. Only you and the members you add can see them.</small>
      </label>
    </FormDialog>
  );
}

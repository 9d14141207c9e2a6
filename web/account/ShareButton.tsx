import { useState, type ReactNode } from 'react';
import { useMutation, useQuery } from 'urql';
import { graphql } from '../api/graphql.ts';
import { Dialog } from '../components/Dialog.tsx';
import { Pending } from '../components/Notice.tsx';
import { Field } from './fields.tsx';
import { Form } from './Form.tsx';
import { Secret } from './Secret.tsx';
import { SHARE_LINK, ShareLinks } from './ShareLinks.tsx';

const LINKS = graphql(
  `
    query ShareLinks($runId: ID!) {
      shareLinks(runId: $runId) {
        ...ShareLink
      }
    }
  `,
  [SHARE_LINK],
);
const CREATE = graphql(`
  mutation CreateShareLink($runId: ID!, $name: String!) {
    createShareLink(runId: $runId, name: $name) {
      url
    }
  }
`);

/** For an editor or an owner. */
export function ShareButton({ runId }: { runId: string }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button className="button" onClick={() => setOpen(true)}>
        Share
      </button>
      {isOpen && (
        <Dialog title="Share this run" onClose={() => setOpen(false)}>
          <Sharing runId={runId} />
        </Dialog>
      )}
    </>
  );
}

function Sharing({ runId }: { runId: string }): ReactNode {
  const [{ data, error }, refresh] = useQuery({ query: LINKS, variables: { runId } });
  const [, create] = useMutation(CREATE);
  const [url, setUrl] = useState<string>();
  if (!data) return <Pending error={error} />;
  return (
    <>
      <p>
        Anyone with a link can read this run, its draws and the data that it analysed, without an account.
        They see nothing else of the project.
      </p>
      {url && <Secret label="Share link" value={url} />}
      {!url && (
        <Form
          action="Create a link"
          onSubmit={async ({ name }) => {
            const { data, error } = await create({ runId, name }).finally(refresh);
            setUrl(data?.createShareLink.url);
            return { error };
          }}
        >
          <Field
            label="Whom it is for"
            name="name"
            placeholder="The referees"
            help="So that you know later which link to revoke."
            autoFocus
          />
        </Form>
      )}
      {data.shareLinks.length > 0 && <h3>Links that work now</h3>}
      <ShareLinks
        links={data.shareLinks}
        canRevoke
        onChange={() => {
          setUrl(undefined);
          refresh();
        }}
      />
    </>
  );
}

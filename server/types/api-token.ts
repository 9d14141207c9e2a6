import { InputError } from '../../analyses/index.ts';
import { createToken, listTokens, revokeToken, type Token } from '../../prisma/accounts.ts';
import { isId } from '../../prisma/client.ts';
import { inDays } from '../../prisma/secrets.ts';
import { allow, telling } from '../access/rule.ts';
import { builder } from '../builder.ts';
import { codedError } from '../errors.ts';
import { checkedName } from '../submit.ts';

const MAX_DAYS = 3650;

const ApiTokenType = builder.objectRef<Token>('ApiToken').implement({
  description: 'Lets a script act as its user.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The token's id, which is not its secret." }),
    name: t.exposeString('label', { description: 'What it is for.' }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was made.' }),
    expiresAt: t.expose('expiresAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it ends, if ever.',
    }),
  }),
});

const IssuedTokenType = builder.objectRef<{ token: Token; secret: string }>('IssuedToken').implement({
  description: 'A new API token. Only its hash is stored, so it cannot be shown again.',
  fields: (t) => ({
    token: t.expose('token', { type: ApiTokenType, description: 'Its record.' }),
    secret: t.exposeString('secret', { description: 'What follows "Authorization: Bearer".' }),
  }),
});

builder.queryField('apiTokens', (t) =>
  t.field({
    extensions: allow('USER'),
    type: [ApiTokenType],
    description: "The signed-in user's tokens, newest first.",
    resolve: (_root, _args, { db, user }) => listTokens(db, user.id),
  }),
);

builder.mutationFields((t) => ({
  createApiToken: t.field({
    extensions: allow(
      'USER',
      {},
      telling(({ token }: { token: Token }) => `created the API token “${token.label}”`),
    ),
    type: IssuedTokenType,
    description: 'Makes a token for the signed-in user.',
    args: {
      name: t.arg.string({ required: true, description: 'What it is for.' }),
      days: t.arg.int({ description: 'How long it lasts; without it, until it is revoked.' }),
    },
    resolve(_root, { name, days }, { db, user }) {
      if (typeof days === 'number' && (days < 1 || days > MAX_DAYS))
        throw new InputError(`days must be from 1 to ${MAX_DAYS}, but is ${days}`);
      return createToken(db, user.id, checkedName(name), days ? inDays(days) : undefined);
    },
  }),
  revokeApiToken: t.field({
    extensions: allow(
      'USER',
      {},
      telling(({ label }: Token) => `revoked the API token “${label}”`),
    ),
    type: ApiTokenType,
    description: "Ends one of the signed-in user's tokens, and any subscription that uses it.",
    args: { id: t.arg.id({ required: true }) },
    async resolve(_root, { id }, { db, user }) {
      const token = isId(id) && (await revokeToken(db, user.id, id));
      if (!token) throw codedError('NOT_FOUND', `You have no token with the id "${id}".`);
      return token;
    },
  }),
}));

import { builder } from '../builder.ts';

export interface IssuedLink {
  readonly url: string;
  readonly expiresAt?: Date;
  /** Whom or what it is for, in the log. */
  readonly purpose: string;
}

export const IssuedLinkType = builder.objectRef<IssuedLink>('IssuedLink').implement({
  description: 'A new link. Only its hash is stored, so it cannot be shown again.',
  fields: (t) => ({
    url: t.exposeString('url', { description: 'The link, whose fragment holds its secret.' }),
    expiresAt: t.expose('expiresAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it stops working; null if it works until it is revoked.',
    }),
  }),
});

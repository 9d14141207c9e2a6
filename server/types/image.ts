import { outlineOf, DECLARED } from '../../analyses/index.ts';
import type { ImageRecord } from '../../prisma/images.ts';
import { builder } from '../builder.ts';
import { outputType } from '../declared-types.ts';
import { previewOf } from '../pictures.ts';

export const ImageType = builder.objectRef<ImageRecord>('Image').implement({
  description: 'An image of a dataset, or a picture that a run made. x runs right and y down, in pixels.',
  fields: (t) => ({
    name: t.exposeString('name', { description: "The image's name." }),
    group: t.string({
      nullable: true,
      description: 'Its group, in a study.',
      resolve: ({ group }) => group?.name,
    }),
    width: t.exposeInt('width', { description: 'Its width in pixels, upright.' }),
    height: t.exposeInt('height', { description: 'Its height in pixels, upright.' }),
    window: t.exposeString('window', {
      nullable: true,
      description: 'The part to analyse, if one was given.',
    }),
    outline: t.field({
      type: [outputType(DECLARED.points)],
      description: 'The closed rings that trace that window; none if it has none.',
      resolve: ({ window }) => (window === null ? [] : outlineOf(window)),
    }),
    focal: t.exposeFloat('focal', { nullable: true, description: 'The focal length in pixels, from EXIF.' }),
    preview: t.string({
      description:
        'A JPEG data URL of the whole image, at most 1400 pixels long. 16-bit contrast is stretched.',
      resolve: (image, _args, { db }) => previewOf(db, image),
    }),
  }),
});

import { builder } from '../builder.ts';

const PointInput = builder.inputType('PointInput', {
  description: 'A new point.',
  fields: (t) => ({
    x: t.float({ required: true, description: 'Its x.' }),
    y: t.float({ required: true, description: 'Its y.' }),
  }),
});

const PointMoveInput = builder.inputType('PointMoveInput', {
  description: 'A new place for a point.',
  fields: (t) => ({
    index: t.int({ required: true, description: "The point's place in its pattern, from 0." }),
    x: t.float({ required: true, description: 'Its new x.' }),
    y: t.float({ required: true, description: 'Its new y.' }),
  }),
});

export const EntryChangeInput = builder.inputType('EntryChangeInput', {
  description:
    'What to do to one pattern or image. Positions and indices refer to the dataset before any change, and what is left out stays as it is.',
  fields: (t) => ({
    position: t.int({ required: true, description: 'Its place in the dataset, from 0.' }),
    drop: t.boolean({ description: 'Leaves it out.' }),
    name: t.string({ description: 'Its new name.' }),
    group: t.string({ description: 'Its new group; empty for none.' }),
    window: t.string({
      description:
        'Its new window: rect:x0,x1,y0,y1, disc:x,y,r, a WKT polygon, or the hull or box of its new points.',
    }),
    clip: t.boolean({
      description: 'Leaves out the points outside its window, with a warning. Otherwise they are refused.',
    }),
    remove: t.intList({ description: 'The indices of points to remove, from 0.' }),
    move: t.field({ type: [PointMoveInput], description: 'Points to move.' }),
    add: t.field({ type: [PointInput], description: 'Points to add after the others.' }),
  }),
});

// The library of documents.ts, with Typegoose's decorators.
import { getModelForClass, modelOptions, prop } from '@typegoose/typegoose';
import { defineLibrary } from './documents';

export const { classes, open } = defineLibrary({
  // The library is defined more than once in a process, and Typegoose would keep the first model of each name.
  Entity: () => modelOptions({ options: { disableCaching: true } }),
  Prop: prop,
  Ref: (ref) => prop({ ref }),
  Refs: (ref) => prop({ ref }),
  Subdocument: (cls) => prop({ type: () => cls }),
  Subdocuments: (cls) => prop({ type: () => [cls] }),
  SubdocumentMap: (cls) => prop({ type: () => cls }),
  modelOf: getModelForClass,
});

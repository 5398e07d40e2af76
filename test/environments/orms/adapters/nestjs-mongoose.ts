// The library of documents.ts, with the decorators of @nestjs/mongoose.
import { Prop, Schema, SchemaFactory } from '@nestjs/mongoose';
import mongoose from 'mongoose';
import { defineLibrary } from './documents';

const { ObjectId } = mongoose.Schema.Types;
const schemaOf = (cls) => SchemaFactory.createForClass(cls);

export const { classes, open } = defineLibrary({
  Entity: Schema,
  Prop,
  Ref: (ref) => Prop({ type: ObjectId, ref }),
  Refs: (ref) => Prop({ type: [{ type: ObjectId, ref }] }),
  // A class, unlike a schema, makes nested paths and no subdocument.
  Subdocument: (cls) => Prop({ type: cls }),
  Subdocuments: (cls) => Prop({ type: [schemaOf(cls)] }),
  SubdocumentMap: (cls) => Prop({ type: Map, of: schemaOf(cls) }),
  modelOf: (cls) => mongoose.model(cls.name, schemaOf(cls)),
});

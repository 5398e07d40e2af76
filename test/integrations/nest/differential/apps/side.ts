// The one import that an application changes. The files of this folder are copied once for each side, and the name of
// the copy's folder decides what they get here.
import { basename } from 'node:path';
import * as nest from '@nestjs/common';
import { Field, Serializer } from 'classwire';
import * as classwire from 'classwire/nest';

const serializer = new Serializer({ engine: 'interpret' });
const interpreted = {
  ValidationPipe: class extends classwire.ValidationPipe {
    constructor(options?: object) {
      super({ ...options, serializer });
    }
  },
  ClassSerializerInterceptor: class extends classwire.ClassSerializerInterceptor {
    constructor(reflector: any, options?: object) {
      super(reflector, { ...options, serializer });
    }
  },
};

export const side = basename(__dirname);

export const { ValidationPipe, ClassSerializerInterceptor } = ({ unmoved: classwire, moved: classwire, interpreted }[
  side
] ?? nest) as typeof nest;

/** A decorator of classwire's on the sides whose classes are moved over, and none on the others. */
export const ifMoved = (decorator: PropertyDecorator): PropertyDecorator =>
  side === 'moved' || side === 'interpreted' ? decorator : () => {};

/** Moves a class over without saying anything new of it. */
export const Moved = () => ifMoved(Field());

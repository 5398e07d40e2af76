// The classes that mapped types have made, for the plugins to tell what those have copied from what they have added.
import type { Class } from '../../../support/reflection';

/** The classes that each was made from. */
export const mappedSources = new WeakMap<Class, readonly Class[]>();

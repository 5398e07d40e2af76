// The classes that mapped types have made, for the plugins to tell what those have copied from what they have added.
import type { Class } from '../../../types/kinds';

/** The classes that each was made from. */
export const mappedSources = new WeakMap<Class, readonly Class[]>();

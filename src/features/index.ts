// Every feature, in the one order that they have at every stage.
import type { Feature } from '../plan/feature';
import { constraints } from './constraints';
import { hooksFeature } from './hooks';
import type { Hooks } from './hooks/model';
import { inline } from './inline';
import { migrations } from './migrations';
import { orms } from './orms/index';
import { patchFeature } from './patch';
import { references } from './references';
import { rows } from './rows';
import { subclasses } from './subclasses';
import { transparent } from './transparent';
import { undecorated } from './undecorated';

/**
 * An earlier feature's answer is heard before a later one's, and its wrapper lies inside. So a class without a tag is
 * refused before it is migrated, a migration replaces a transparent class's own way, a hook sees the output of all of
 * those, and an id is given once, around everything else.
 */
export function featuresFor({ hooks = {} }: { readonly hooks?: Hooks | undefined }): readonly Feature[] {
  return [
    orms,
    rows,
    subclasses,
    migrations,
    transparent,
    undecorated,
    inline,
    hooksFeature(hooks),
    references,
    constraints,
    patchFeature(hooks),
  ];
}

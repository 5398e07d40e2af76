// The one error for a peer package that is too old. No peer range stops an install, so each entry point looks for
// itself: at the version that the package states, or for a feature that it needs. None reads a package.json, which a
// bundle does not have, and which may belong to another copy than the application's.
import { OptionsError } from '../../errors/errors';
import { compareVersions, parseVersion } from '../../text/version';

/** The first release of each peer that works. Later ones are never refused. */
const OLDEST_SERVED = {
  express: '4.9.2',
  fastify: '4.10',
  '@nestjs/common': '10',
  '@nestjs/swagger': '6.2',
  '@nestjs/mapped-types': '1',
  rxjs: '7',
  luxon: '2.3',
  'class-validator': '0.14',
  'class-transformer': '0.3.2',
};

export type Peer = keyof typeof OLDEST_SERVED;

/** @param found Its version, or what tells that it is old: `an earlier release, which has no lastValueFrom`. */
export function unservedVersion(peer: Peer, found: string): OptionsError {
  return new OptionsError(
    `classwire serves ${peer} ${OLDEST_SERVED[peer]} and later, but found ${found}. Upgrade ${peer}.`,
  );
}

/** For a package that states its version. Its earliest releases may state none. */
export function checkStatedVersion(peer: Peer, stated: string | undefined): void {
  if (stated === undefined) throw unservedVersion(peer, 'a release too old to state its version');
  const version = parseVersion(stated.replace(/[-+].*/, ''));
  if (version !== undefined && compareVersions(version, parseVersion(OLDEST_SERVED[peer])!) < 0) {
    throw unservedVersion(peer, stated);
  }
}

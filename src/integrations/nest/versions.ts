// The version that Nest's own versioning has routed a request by.
import { VersioningType, type VersioningOptions } from '@nestjs/common';
import { VERSION_METADATA } from '@nestjs/common/constants';
import type { ApplicationConfig } from '@nestjs/core';
import { parseVersion } from '../../text/version';
import type { Versioning } from '../shared/http/exchange';
import type { NodeRequest } from '../shared/node/incoming';
import { patternOf, RoutePaths } from './route-paths';
import type { Route } from './routes';

export class RouteVersions {
  /** The versions that the route is bound to. */
  readonly names: readonly string[];
  /** Whether it also serves requests that name none of them. */
  readonly isNeutral: boolean;
  readonly paths: RoutePaths;
  private readonly options: VersioningOptions | undefined;

  constructor(route: Route, modulePaths: readonly (string | undefined)[], config: ApplicationConfig) {
    const options = (this.options = config.getVersioning());
    const given = options && (route.nearest<string | symbol>(VERSION_METADATA) ?? options.defaultVersion);
    const all = [given].flat();
    this.names = all.filter((name) => typeof name === 'string');
    this.isNeutral = this.names.length < all.length;
    const versions = all.map((name) => (typeof name === 'string' ? name : undefined));
    this.paths = new RoutePaths(route, versions, modulePaths, config);
  }

  /** The header by which Nest routes, if it does. */
  get header(): string | undefined {
    return this.options?.type === VersioningType.HEADER ? this.options.header : undefined;
  }

  /** Whether the path of a request is all that gives it its version. */
  get isInPath(): boolean {
    return this.options?.type === VersioningType.URI && !this.isNeutral;
  }

  /** Whether Nest may have routed a request here, by the version that it names. */
  admits(request: NodeRequest): boolean {
    return this.isNeutral || this.namedBy(request, this.options!).some((name) => this.names.includes(name));
  }

  of(request: NodeRequest): Versioning | undefined {
    if (this.options === undefined) return undefined;
    const named = this.namedBy(request, this.options);
    const routed = named.find((name) => this.names.includes(name)) ?? (this.isNeutral ? undefined : this.onlyName);
    const vary = this.options.type === VersioningType.MEDIA_TYPE ? 'Accept' : this.header;
    return {
      // Nest also takes names such as 'beta', which select a route but no view.
      asked: routed === undefined ? named[0] : parseVersion(routed)?.text,
      vary: vary === undefined ? [] : [vary],
    };
  }

  /** The version in a path, under versioning by URI. */
  inPath(path: string): string | undefined {
    if (this.options?.type !== VersioningType.URI) return undefined;
    const own = this.paths.find(path);
    if (own !== undefined) return own.version;
    // Swagger may leave out the global prefix, and respells an optional parameter.
    const prefix = this.options.prefix === false ? '' : (this.options.prefix ?? 'v');
    const segments = path.split('/');
    return segments.flatMap((segment) => this.names.filter((name) => segment === prefix + name))[0];
  }

  private get onlyName(): string | undefined {
    return this.names.length === 1 ? this.names[0] : undefined;
  }

  /** These read a request as Nest's adapters do. */
  private namedBy(request: NodeRequest & { raw?: unknown }, options: VersioningOptions): string[] {
    const listed = (names: string | string[] | undefined): string[] => [names || []].flat();
    switch (options.type) {
      case VersioningType.URI:
        return listed(this.inPath(patternOf(request)));
      case VersioningType.HEADER:
        return listed(request.headers[options.header.toLowerCase()]);
      case VersioningType.MEDIA_TYPE: {
        const { accept = '' } = request.headers;
        const parameters = accept.split(/[;,]/).map((each) => each.trim());
        const named = listed(
          parameters
            .find((each) => each.startsWith(options.key))
            ?.slice(options.key.length)
            .replace(/^"(.*)"$/, '$1'),
        );
        // Before 12, Nest takes whatever follows the key in the first parameter.
        const loose = listed(accept.split(';')[1]?.split(options.key)[1]).filter((name) => this.names.includes(name));
        return [...named, ...loose];
      }
      case VersioningType.CUSTOM:
        // Under Fastify, Nest gives it Node's own request.
        return listed(options.extractor(request.raw ?? request));
    }
  }
}

// The version that Nest's own versioning has routed a request by.
import { VersioningType, type VersioningOptions } from '@nestjs/common';
import { VERSION_METADATA } from '@nestjs/common/constants';
import { parseVersion } from '../../text/version';
import type { Versioning } from '../shared/http/exchange';
import type { NodeRequest } from '../shared/node/incoming';
import type { Route } from './routes';

/** Express and Fastify each keep the pattern of the route that matched. */
type RoutedRequest = NodeRequest & { route?: { path: string }; routeOptions?: { url?: string } };

export class RouteVersions {
  /** The versions that the route is bound to. */
  readonly names: readonly string[];
  /** Whether it also serves requests that name none of them. */
  readonly isNeutral: boolean;

  constructor(
    route: Route,
    private readonly options: VersioningOptions | undefined,
  ) {
    const given = options && (route.nearest<string | symbol>(VERSION_METADATA) ?? options.defaultVersion);
    const all = [given].flat();
    this.names = all.filter((name) => typeof name === 'string');
    this.isNeutral = this.names.length < all.length;
  }

  /** The header by which Nest routes, if it does. */
  get header(): string | undefined {
    return this.options?.type === VersioningType.HEADER ? this.options.header : undefined;
  }

  of(request: RoutedRequest): Versioning | undefined {
    if (this.options === undefined) return undefined;
    const named = this.namedBy(request, this.options);
    const routed = named.find((name) => this.names.includes(name));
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
    const prefix = this.options.prefix === false ? '' : (this.options.prefix ?? 'v');
    return this.names.find((name) => `${path}/`.includes(`/${prefix}${name}/`));
  }

  /** These read a request as Nest's adapters do. */
  private namedBy(request: RoutedRequest, options: VersioningOptions): string[] {
    const listed = (names: string | string[] | undefined): string[] => [names || []].flat();
    switch (options.type) {
      case VersioningType.URI:
        return listed(this.inPath(request.routeOptions?.url ?? request.route?.path ?? ''));
      case VersioningType.HEADER:
        return listed(request.headers[options.header.toLowerCase()]);
      case VersioningType.MEDIA_TYPE: {
        const parameters = (request.headers.accept ?? '').split(/[;,]/).map((each) => each.trim());
        return listed(parameters.find((each) => each.startsWith(options.key))?.slice(options.key.length));
      }
      case VersioningType.CUSTOM:
        return listed(options.extractor(request));
    }
  }
}

// Nest 10 sends the 200 of an `@Sse()` route before any interceptor or pipe runs, too soon to refuse `?page=x`.
// Only guards come earlier, so there a guard reads the route's parameters once ahead of the pipe.
import type { CanActivate } from '@nestjs/common';
import { GUARDS_METADATA } from '@nestjs/common/constants';
import type { ApplicationConfig } from '@nestjs/core';
import type { Exchange } from '../shared/http/exchange';
import type { NodeRequest } from '../shared/node/incoming';
import { readInput, sentFor } from './pipe';
import { asException } from './platform';
import type { RouteTable, ServedRoute } from './route-table';
import { appendEnhancer, type Input } from './routes';

const pendingChecks = /* @__PURE__ */ new WeakMap<object, () => Promise<void>>();

/** Goes after the application's guards, which find the user. Several applications may share its handler. */
const lastGuard: CanActivate = {
  async canActivate(context) {
    await pendingChecks.get(context.getArgByIndex(0))?.();
    return true;
  },
};

export function guardEventRoutes(
  routes: RouteTable,
  config: ApplicationConfig,
  open: (served: ServedRoute, request: NodeRequest) => Exchange<NodeRequest>,
): void {
  const guarded = routes.all.filter(
    ({ route }) => !route.isSkipped && route.response === 'events' && route.inputs.length > 0,
  );
  if (guarded.length === 0) return;
  for (const callback of guarded.flatMap(({ route }) => route.callbacks))
    appendEnhancer(callback, GUARDS_METADATA, lastGuard);
  config.getGlobalGuards().unshift({
    canActivate(context) {
      const served = context.getType() === 'http' ? routes.find(context) : undefined;
      if (served === undefined || !guarded.includes(served)) return true;
      const request = context.getArgByIndex<NodeRequest>(0);
      pendingChecks.set(request, () => checkInputs(served.route.inputs, request, open(served, request)));
      return true;
    },
  });
}

async function checkInputs(inputs: readonly Input[], request: object, exchange: Exchange<NodeRequest>): Promise<void> {
  try {
    for (const input of inputs.filter(({ dropInPipe }) => dropInPipe === undefined)) {
      await readInput(sentFor(input, request), input, exchange);
    }
  } catch (thrown) {
    throw asException(thrown, exchange);
  }
}

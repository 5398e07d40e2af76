// Start-up cannot know what a factory will make for each request. If that is a `ValidationPipe`, it would transform an
// instance a second time, and under `whitelist` strip the fields that only classwire declares.
import { ValidationPipe, type PipeTransform } from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';
import { isDropIn } from './enhancers';
import { inputFor, sentFor } from './pipe';
import { currentRequestState } from './request-state';

export function tameScopedPipes(config: ApplicationConfig): void {
  for (const wrapper of config.getGlobalRequestPipes()) {
    if (!wrapper.isFactory) continue;
    const factory = wrapper.metatype as (...injected: unknown[]) => unknown;
    wrapper.metatype = async (...injected: unknown[]): Promise<unknown> => {
      const made = await factory(...injected);
      return made instanceof ValidationPipe ? onlyChecking(made) : made;
    };
  }
}

/** It may still refuse what classwire has read, since its groups may depend on the request. */
function onlyChecking(pipe: ValidationPipe): PipeTransform {
  return {
    async transform(value, metadata) {
      const input = inputFor(metadata);
      const isRead = input !== undefined && input.dropInPipe === undefined;
      // A drop-in checks the input itself, since an instance need not have the keys that it was read from.
      const checked = isRead && isDropIn(pipe) ? sentFor(input, currentRequestState()!.exchange.request) : value;
      const transformed: unknown = await pipe.transform(checked, metadata);
      return isRead ? value : transformed;
    },
  };
}

import { AnyBuilder } from './any-builder';
import type { BaseBuilder } from './builder';

export function isOurBuilder(value: unknown): value is BaseBuilder {
  return value instanceof AnyBuilder;
}

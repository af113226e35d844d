import { misuse } from '../values/describe';
import type { Builder } from './api';

/**
 * The one class that the builders of all formats extend, so that `instanceof` can recognise any of them.
 * `BaseBuilder` will not do for that, because the build gives each format its own copy of it.
 */
export abstract class AnyBuilder {
  /** Runs calls that write one value. If they throw, all that they wrote is undone. */
  abstract atomically(write: () => void): unknown;
}

/** Throws unless a user's argument is a builder: one of ours, or an object of theirs with the same methods. */
export function expectBuilder(builder: Builder): void {
  if (typeof builder?.beginList !== 'function') throw misuse('a builder, such as bipf.builder()', builder);
}

/** Runs calls that write one value to any builder. If they throw, one of our builders undoes what they wrote. */
export function atomically(builder: Builder, write: () => void): void {
  expectBuilder(builder);
  if (builder instanceof AnyBuilder) builder.atomically(write);
  else write();
}

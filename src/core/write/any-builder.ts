import { misuse } from '../values/describe';
import type { Builder } from './api';

/** The build gives each format its own copy of the base classes. This root is all that their builders share. */
export abstract class AnyBuilder {
  /** Runs calls that write one value. If they throw, nothing of it stays. */
  abstract atomically(write: () => void): unknown;
}

/** Throws unless a user's argument is a builder: one of ours, or an object of theirs with the same methods. */
export function expectBuilder(builder: Builder): void {
  if (typeof builder?.beginList !== 'function') throw misuse('a builder, such as bipf.builder()', builder);
}

/** Runs calls that write one value to any builder. One of ours keeps nothing of it if they throw. */
export function atomically(builder: Builder, write: () => void): void {
  expectBuilder(builder);
  if (builder instanceof AnyBuilder) builder.atomically(write);
  else write();
}

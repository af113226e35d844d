export type { Receiver } from './query-plan';

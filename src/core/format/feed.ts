export type { Feed } from '../stream/feed';

export { utf8Chunks } from '../core/stream/chunks';

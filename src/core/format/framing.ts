export { UNKNOWN } from '../stream/framing';

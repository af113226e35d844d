export { canWalk as canDescend } from './follow';

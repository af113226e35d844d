// The code that a user of each contestant would write. Rows reach it through `fresh()`.
export * from './building';
export * from './compat';
export * from './moves';
export * from './peers';
export * from './records';
export * from './sums';

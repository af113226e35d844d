/**
 * The build gives each format its own copy of the base classes, so `instanceof BaseCursor` does not work. This empty
 * class is the only one that all cursors share, and so the one to test for.
 */
export abstract class AnyCursor {}

/** The build gives each format its own copy of the base classes. This root is all that their cursors share. */
export abstract class AnyCursor {}

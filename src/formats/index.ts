export * as argdata from './argdata';
export * as bipf from './bipf';
export * as bson from './bson';
export * as loads from './loads';
export * as spl from './spl';
export * as structom from './structom';
export * as tmframe from './tmframe';
export * as tnetstring from './tnetstring';

import type { Group } from '../harness/types';
import { bundles } from './bundles';
import { compatibility } from './compat';
import { garbage, growth, kept } from './memory';
import { messages, seeks, skips } from './moves';
import { command, loading, streams, threads } from './processes';
import { queries } from './queries';
import { bipfPeers, bipfScans, bsonScans, cborScans, jsonScans, msgpackScans, otherScans } from './scans';
import { bipfDecoding, converting, decoding, encoding } from './values';

/** In the order of the page. */
export const GROUPS: readonly Group[] = [
  jsonScans,
  bipfScans,
  bipfPeers,
  msgpackScans,
  cborScans,
  bsonScans,
  otherScans,
  queries,
  messages,
  streams,
  command,
  bipfDecoding,
  decoding,
  encoding,
  converting,
  seeks,
  skips,
  garbage,
  kept,
  growth,
  compatibility,
  threads,
  loading,
  bundles,
];

import type { Group } from '../harness/types';
import { bundles } from './bundles';
import { compatibility } from './compat';
import { editing } from './edits';
import { jobs, jobsOnBun, jobsOnCurrentNode } from './jobs';
import { building, garbage, growth, kept } from './memory';
import { messages, seeks, skips } from './moves';
import { command, loading, streams, tables, threads } from './processes';
import { queries } from './queries';
import { bipfPeers, bipfScans, bsonScans, cborScans, jsonScans, msgpackScans, otherScans } from './scans';
import { losses, shapeMessages, shapeTools, shapes } from './shapes';
import { validating } from './validate';
import { bipfDecoding, converting, decoding, encoding } from './values';

/** In the order of the page. */
export const GROUPS: readonly Group[] = [
  jobs,
  jobsOnCurrentNode,
  jobsOnBun,
  losses,
  validating,
  shapes,
  shapeMessages,
  shapeTools,
  editing,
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
  tables,
  bipfDecoding,
  decoding,
  encoding,
  converting,
  seeks,
  skips,
  garbage,
  building,
  kept,
  growth,
  compatibility,
  threads,
  loading,
  bundles,
];

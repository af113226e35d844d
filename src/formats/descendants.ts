// The formats that can search for a key at every depth in one pass. That code is listed here and is no method of
// a cursor, so that only a bundle with JSONPath in it pays for it.
import type { Outliner } from '../core/wire/outline';
import type { Reader } from '../core/wire/reader';
import { outliner as bipfOutliner } from './bipf/descendants';
import { FORMAT as BIPF } from './bipf/wire';
import { outliner as jsonOutliner } from './json/descendants';
import { FORMAT as JSON_FORMAT } from './json/wire';

export function outlinerOf({ format }: Reader): Outliner | undefined {
  return format === JSON_FORMAT ? jsonOutliner : format === BIPF ? bipfOutliner : undefined;
}

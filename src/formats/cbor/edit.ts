import type { EditRules } from '../../core/edit/rules';
import { CborTreeBuilder } from './builder';
import { FORMAT, Major } from './wire';

export const editRules: EditRules<CborTreeBuilder> = {
  format: FORMAT,
  newBuilder: (settings, out) => new CborTreeBuilder(settings, out),
  writeCount(builder, input, { kind, start, body, childCount, valueType }, count) {
    // A container of indefinite length ends with a break, and has no count.
    if (childCount < 0) return body;
    builder.writeHeader(kind, 0, count);
    // Tags stay. The cursor keeps the offset of the header that follows them in `valueType`.
    return (input[start] & Major.Mask) === Major.Tag ? valueType : start;
  },
};

import type { EditRules } from '../../core/edit/rules';
import { MsgpackBuilder } from './builder';
import { FORMAT } from './wire';

export const editRules: EditRules<MsgpackBuilder> = {
  format: FORMAT,
  newBuilder: (settings, out) => new MsgpackBuilder(settings, out),
  writeCount(builder, _input, { kind, start }, count) {
    builder.writeHeader(kind, 0, count);
    return start;
  },
};

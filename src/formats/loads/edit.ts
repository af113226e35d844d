import type { EditRules } from '../../core/edit/rules';
import { BLANK_LIST, LoadsBuilder } from './builder';
import { FORMAT, Form, Mark } from './wire';

export const editRules: EditRules<LoadsBuilder> = {
  format: FORMAT,
  newBuilder: (settings, out) => new LoadsBuilder(settings, out),
  isPacked: (list) => list.formatNote !== Form.Plain,
  checkBlankList(builder, nextByte) {
    if (nextByte === Mark.End) builder.refuse(BLANK_LIST);
  },
};

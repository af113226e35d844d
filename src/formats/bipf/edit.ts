import type { EditRules } from '../../core/edit/rules';
import { BipfBuilder } from './builder';
import { DIALECT, FORMAT } from './wire';

export const editRules: EditRules<BipfBuilder> = {
  format: FORMAT,
  newBuilder: (settings, out) => new BipfBuilder(settings, out),
  dialect: DIALECT,
  writeRecordPrefix: (builder) =>
    builder.refuse('a record cannot change its size within the blocks of a log: edit it on its own'),
};

import { Order } from '../../core/bytes/numbers';
import type { EditRules } from '../../core/edit/rules';
import { ArgdataBuilder } from './builder';
import { FORMAT } from './wire';

export const editRules: EditRules<ArgdataBuilder> = {
  format: FORMAT,
  newBuilder: (settings, out) => new ArgdataBuilder(settings, out),
  writeRecordPrefix: ({ out }, size, width) => out.integer(size, width, Order.Big),
};

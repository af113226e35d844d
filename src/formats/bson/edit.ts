import type { EditRules } from '../../core/edit/rules';
import { BsonBuilder } from './builder';
import { FORMAT } from './wire';

export const editRules: EditRules<BsonBuilder> = {
  format: FORMAT,
  newBuilder: (settings, out) => new BsonBuilder(settings, out),
  hasIndexKeys: true,
  detachedType: (builder) => builder.fragmentType,
};

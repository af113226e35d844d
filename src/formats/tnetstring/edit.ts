import type { EditRules } from '../../core/edit/rules';
import { TnetstringBuilder } from './builder';
import { DIALECT, FORMAT } from './wire';

export const editRules: EditRules<TnetstringBuilder> = {
  format: FORMAT,
  newBuilder: (settings, out) => new TnetstringBuilder(settings, out),
  dialect: DIALECT,
};

import type { EditRules } from '../../core/edit/rules';
import { SplBuilder } from './builder';
import { FORMAT } from './wire';

export const editRules: EditRules<SplBuilder> = {
  format: FORMAT,
  newBuilder: (settings, out) => new SplBuilder(settings, undefined, out),
};

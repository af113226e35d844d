import { settingsOf } from '../../core/options';
import { BsonBuilder } from '../../formats/bson/builder';
import { JsonOutput } from '../../json/output';
import type { Source } from '../input/source';
import { LossyBuilder } from '../output/lossy';
import type { Sink } from '../output/sink';
import type { Target } from '../output/targets';
import { EjsonWriter } from './write';

/** Each record becomes a BSON document first, so that Extended JSON holds just what BSON does. */
export function ejsonTarget({ flags, options }: Source, sink: Sink): Target {
  const settings = settingsOf({ maxDepth: options.maxDepth, maxDigits: options.maxDigits });
  const builder = new BsonBuilder(settings);
  const lossy = flags.lossy ? new LossyBuilder(builder) : undefined;
  const out = new JsonOutput((bytes) => sink.write(bytes));
  const writer = new EjsonWriter(out, settings, !!lossy);
  return {
    add(entry) {
      builder.reset();
      entry.writeTo(lossy?.asBuilder() ?? builder);
      writer.write(builder.finish());
      out.text('\n');
      out.flush();
    },
    finish: () => writer.changed + (lossy?.finish() ?? 0),
  };
}

import { Ascii } from '../../core/bytes/ascii';
import type { EditRules } from '../../core/edit/rules';
import { JsonBuilder } from './builder';
import { FORMAT, isSpace } from './wire';

/** Whether a value that starts with this byte also has a byte that closes it, as a number or a word does not. */
function isSelfDelimiting(firstByte: number): boolean {
  return firstByte === Ascii.Quote || firstByte === Ascii.OpenBrace || firstByte === Ascii.OpenBracket;
}

export const editRules: EditRules<JsonBuilder> = {
  format: FORMAT,
  newBuilder: (settings, out) => new JsonBuilder(settings, out),
  needsSpace: (firstByte, neighbour) =>
    !isSelfDelimiting(firstByte) && neighbour < 0x80 && neighbour !== Ascii.Comma && !isSpace(neighbour),
};

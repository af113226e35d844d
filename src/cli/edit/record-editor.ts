// Applies the instructions of `insitu edit` to one value after another.
import type { Edit } from '../../core/edit/api';
import { DecodeError, InsituError } from '../../core/errors';
import type { TreeEntry } from '../../core/format/descriptor';
import type { Options } from '../../core/options';
import type { Cursor } from '../../core/read/api';
import type { BaseCursor } from '../../core/read/cursor';
import { internalsOf } from '../../core/read/internals';
import type { Builder } from '../../core/write/api';
import * as entries from '../../formats';
import { Failure } from '../failure';
import { isJson } from '../input/json-text';
import { CursorEntry, type Entry } from '../input/read-values';
import type { Source } from '../input/source';
import type { Instructions } from './instructions';

/** What it takes to edit one format. */
interface Tools {
  readonly library: TreeEntry & { edit(cursor: Cursor): Edit };
  readonly options: Options;
  readonly builder: Builder;
}

export class RecordEditor {
  /** By the name of a format. The values of typed JSON are not all held in the same one. */
  private readonly tools = new Map<string, Tools>();

  constructor(
    private readonly source: Source,
    private readonly instructions: Instructions,
  ) {}

  /** An entry for the edited value, for a conversion. */
  readonly change = (entry: Entry): Entry => {
    const cursor = entry.cursor();
    const { library, options } = this.toolsFor(cursor);
    const edited = internalsOf(library.cursor(this.editedBytes(entry, cursor), options));
    return new CursorEntry(edited, this.source, entry.origin, entry);
  };

  /** The edited value as a document of the cursor's format. All of it is checked first. */
  editedBytes(entry: Entry, cursor: BaseCursor): Uint8Array {
    const tools = this.toolsFor(cursor);
    cursor.check();
    try {
      const alone = cursorOnlyOn(entry, cursor, tools);
      return this.instructions.apply(alone, tools.library.edit(alone));
    } catch (error) {
      if (error instanceof DecodeError) {
        throw cursor.error(cursor.start() + error.offset, error.reason, error.code);
      }
      throw error instanceof InsituError
        ? new Failure(`${this.placeOf(entry, cursor)}: ${error.message}`)
        : error;
    }
  }

  private placeOf({ line, origin = 0 }: Entry, cursor: BaseCursor): string {
    const { input, format } = this.source;
    if (line) return `${input.name}, line ${line}`;
    return format.stream ? `${input.name}, in the value at offset ${origin + cursor.start()}` : input.name;
  }

  private toolsFor({ format, settings }: BaseCursor): Tools {
    let tools = this.tools.get(format);
    if (!tools) {
      const library: Tools['library'] = entries[format as 'json'];
      const options = {
        maxDepth: settings.maxDepth,
        maxDigits: settings.maxDigits,
        dialect: settings.dialect,
      };
      this.tools.set(format, (tools = { library, options, builder: library.builder(options) }));
    }
    return tools;
  }
}

/** An edit copies a cursor's whole input, which may have many records. So each record gets an input of its own. */
function cursorOnlyOn(entry: Entry, cursor: BaseCursor, { library, options, builder }: Tools): BaseCursor {
  if (isJson(cursor)) return internalsOf(library.cursor(cursor.raw(), options));
  builder.reset();
  if (cursor.standsAlone(cursor.item)) builder.raw(cursor.raw());
  else entry.writeTo(builder);
  return internalsOf(library.cursor(builder.finish(), options));
}

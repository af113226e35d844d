// The rows of a table as entries. Paths and queries work on cursors, so each row is encoded as an argdata map first.
import { Order, integerSize, putInteger } from '../../core/bytes/numbers';
import { Output } from '../../core/bytes/output';
import { copyItem } from '../../core/edit/copy';
import { type Limits, settingsOf } from '../../core/options';
import type { BaseCursor } from '../../core/read/cursor';
import type { Builder } from '../../core/write/api';
import { writeScalar } from '../../core/write/write-value';
import type { Cell } from '../../csv/column';
import type { SimpleRow } from '../../csv/simple-row';
import type { Table } from '../../csv/table';
import type { Row } from '../../csv/tokenizer';
import { ArgdataBuilder } from '../../formats/argdata/builder';
import { ArgdataCursor } from '../../formats/argdata/cursor';
import { Length, Tag } from '../../formats/argdata/wire';

const enum Size {
  /** Rows share a buffer of this size, because making one for each row would take longer than encoding the row. */
  Shared = 1 << 16,
  /** A string of up to this many bytes has a length of one byte. */
  ShortText = 125,
  /** The length, the tag and the eight bytes of a float. */
  Number = 10,
}

/** One object that stands for each row of a table in turn. */
export class RowEntry {
  readonly csv: { row: Row; table: Table };
  line = 0;
  /** It encodes the names, and the cells that the fast path leaves. */
  private readonly builder: ArgdataBuilder;
  private readonly reader: ArgdataCursor;
  /** The encoded names. Each has spare bytes after it, so that it can be copied by words. */
  private readonly keys: { bytes: Uint8Array; view: DataView; size: number }[];
  /** What is in it is never written over, so a clone of the cursor stays good. */
  private out = new Output();

  constructor(row: Row, table: Table, { maxDepth, maxDigits }: Limits) {
    const settings = settingsOf({ maxDepth, maxDigits });
    this.csv = { row, table };
    this.builder = new ArgdataBuilder(settings);
    this.reader = new ArgdataCursor(settings);
    this.keys = table.names.map((name) => {
      const encoded = this.encode(name);
      const bytes = new Uint8Array(encoded.length + 3);
      bytes.set(encoded);
      return { bytes, view: new DataView(bytes.buffer), size: encoded.length };
    });
  }

  moveTo(row: Row): this {
    this.csv.row = row;
    this.line = row.line;
    return this;
  }

  writeTo(builder: Builder): void {
    const cursor = this.cursor();
    copyItem(cursor, cursor.item, builder);
  }

  cursor(): BaseCursor {
    const { row, table } = this.csv;
    if (this.out.length > Size.Shared / 2) {
      this.out = new Output();
      this.out.reserve(Size.Shared);
    }
    const { out } = this;
    const start = out.length;
    out.byte(Tag.Map);
    if (table.isSimple(row) && row.hasContent()) this.writeSimple(row);
    else {
      for (const [i, cell] of table.values(row).entries()) {
        this.writeKey(i);
        this.writeCell(cell);
      }
    }
    return this.reader.reset(out.buf.subarray(start, out.length));
  }

  private writeSimple(row: SimpleRow): void {
    const { table } = this.csv;
    const { columns } = table;
    const { buf } = row;
    for (let i = 0; i < columns.length; i++) {
      const column = columns[i];
      const start = row.startOf(i);
      const end = row.endOf(i);
      this.writeKey(i);
      if (column.isLiteralText(buf, start, end)) this.writeText(row, start, end);
      else {
        const number = column.readSimpleNumber(buf, start, end);
        if (Number.isNaN(number)) this.writeCell(table.valueAt(row, i));
        else this.writeNumber(number);
      }
    }
  }

  private writeKey(column: number): void {
    const { bytes, view, size } = this.keys[column];
    this.out.range(bytes, 0, size, view);
  }

  private writeText({ buf, view }: SimpleRow, start: number, end: number): void {
    const { out } = this;
    if (end - start > Size.ShortText) {
      return out.block(this.subfield(() => this.builder.copyText(buf, start, end, view)));
    }
    const at = out.claim(2);
    out.buf[at] = Length.Last | (end - start + 2);
    out.buf[at + 1] = Tag.String;
    out.range(buf, start, end, view);
    out.byte(0);
  }

  private writeNumber(value: number): void {
    const { out } = this;
    out.reserve(Size.Number);
    const { buf, length: at } = out;
    const isInt = Number.isSafeInteger(value) && !Object.is(value, -0);
    const size = isInt ? integerSize(value, true) : 8;
    buf[at] = Length.Last | (size + 1);
    buf[at + 1] = isInt ? Tag.Int : Tag.Float;
    if (isInt) putInteger(buf, at + 2, size, value, Order.Big);
    else out.view.setFloat64(at + 2, value);
    out.length += 2 + size;
  }

  private writeCell(cell: Cell): void {
    if (cell === null) this.out.byte(Length.Last);
    else if (typeof cell === 'number') this.writeNumber(cell);
    else this.out.block(this.encode(cell));
  }

  private encode(cell: Cell): Uint8Array {
    return this.subfield(() => writeScalar(this.builder, cell));
  }

  /** The bytes of a value as a child of a container: a list of that one value, without the list's tag. */
  private subfield(write: () => void): Uint8Array {
    this.builder.reset().beginList();
    write();
    return this.builder.end().finish().subarray(1);
  }
}

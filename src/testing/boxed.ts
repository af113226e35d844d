// A format whose top must be a map, made to take any value, so that the shared tests run whole on it. Each
// value is put in a map of one entry, its box. Cursors and builders are the format's own, moved inside the box.
import { EncodeError } from '..';

export const BOX = 'box';

/** Makes a cursor that stands inside a box count depth from there, and come back there on `reset`. */
function rebased(c, isSequence) {
  const own = Object.getPrototypeOf(c);
  const depth = () => Math.max(own.depth.call(c) - 1, 0);
  return Object.assign(c, {
    depth,
    leave: (levels = 1) => own.leave.call(c, levels > depth() ? levels + 1 : levels),
    leaveTo: (wanted) => c.leave(depth() - wanted),
    clone: () => rebased(own.clone.call(c), isSequence),
    reset(input?) {
      own.reset.call(c, input);
      if (!isSequence) c.enter();
      return c;
    },
    next() {
      if (!isSequence || depth() > 0) return own.next.call(c);
      const wasInside = own.depth.call(c) === 1;
      if (wasInside) own.leave.call(c);
      const hasMoved = own.next.call(c);
      if (hasMoved || wasInside) c.enter();
      return hasMoved;
    },
  });
}

/** A cursor on a box, moved inside it. */
export function unboxed(c) {
  c.enter();
  return rebased(c, false);
}

function builderIn(b) {
  const own = Object.getPrototypeOf(b);
  const open = () => b.beginMap().key(BOX);
  return Object.assign(open(), {
    finish: () => own.finish.call(b.end()),
    reset: () => (own.reset.call(b), open()),
  });
}

/** Of a builder of sequences, the tests use only `value`. */
function sequenceBuilder(b) {
  const own = Object.getPrototypeOf(b);
  return Object.assign(b, { value: (value) => own.value.call(b, { [BOX]: value }) });
}

export function boxed(module) {
  const deeper = (options) => {
    const maxDepth = options.maxDepth ?? 1000;
    return { ...options, maxDepth: maxDepth >= 0 ? maxDepth + 1 : maxDepth };
  };
  return {
    cursor: (input, options) => unboxed(module.cursor(input, deeper(options))),
    sequence: (input, options) => rebased(module.sequence(input, deeper(options)), true),
    decode: (input, options) => module.decode(input, deeper(options))[BOX],
    validate: (input, options) => module.validate(input, deeper(options)),
    builder: (options) => (options.sequence ? sequenceBuilder : builderIn)(module.builder(deeper(options))),
    encode(value, options) {
      try {
        return module.encode({ [BOX]: value }, deeper(options));
      } catch (error) {
        throw error instanceof EncodeError
          ? new EncodeError(error.format, error.path.slice(1), error.reason)
          : error;
      }
    },
  };
}

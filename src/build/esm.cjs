// Builds dist/esm: ES modules, for bundlers and browsers.
const { join } = require('node:path');
const { bundle, emit, folderEntries } = require('./bundle.cjs');
const { ENTRIES, SOURCE } = require('./entries.cjs');

/** The module that exports each format as a namespace. */
const NAMESPACES = 'formats/index';

/**
 * Leaves `export * as bipf from ...` as it is written. esbuild would turn each namespace into an object, and a
 * user's bundler cannot drop the unused members of an object.
 */
const keepNamespaces = {
  name: 'keep-namespaces',
  setup(build) {
    build.onResolve({ filter: /^\.\// }, ({ importer, path }) => {
      const isKept =
        importer === join(SOURCE, `${NAMESPACES}.ts`) ||
        (importer === join(SOURCE, 'index.ts') && path === './formats');
      return isKept ? { path: `${path}/index.mjs`, external: true, sideEffects: false } : undefined;
    });
  },
};

/**
 * Members that every cursor uses, and that no public or built-in object has. A user's minifier cannot know that
 * it is safe to shorten their names, so the build does it. The CommonJS, which Node runs, keeps every name.
 */
const INTERNAL_FIELDS =
  `afterKey afterSpace beforeSpace bodyEnd bringIntoWindow byIndex byPosition canAssign cannotLeave
  checkAfterString checkAfterTopString checkBytes checkDepth checkDigits checkInput checkKey checkText
  childCount closedBy closeFrom closers codeIfShort deepest defineKeysAgain direct down encodedDepth
  encodedEnd encodedStart encodings endOfNumber endOfToken entered escapedKey extensionText fillColumn
  findElement findKeyFrom firstLoneSurrogate followAll followFromHere formatNote framedStart growthBefore
  hasOwnType hasSchema headerPatch hopDepth hops inputId isAssignable isByteList isOptional isPlain
  isTagged isWanted keyHits keyType known lastChildEnd lastUsed levels Maker marks mismatch missingValue
  nextOwnMark notePositionChange numberColumns onlyHit onlyKey overwritePayload partnerOf payloadOf
  placeEntry placeNumber placeValue placeWord plainKey positionVersion readBool readBytes readCommonHeader
  readEntry reader readFloat readItem readNumber readPreamble readRich readText readyKinds
  rejectPaddingIfStrict resets restoreAbove restoreKeys rootKind safeDepth scanner scanRest scanScalar
  settings shortText shortTexts span standsAlone steps stepsFound stringTrailer targets trail unexpected
  valueType visitEntries visitKeys wanted which words wrapInTags`.split(/\s+/);

exports.INTERNAL_FIELDS = INTERNAL_FIELDS;

exports.buildEsm = async () => {
  const outputs = folderEntries();
  for (const source of [NAMESPACES, ...ENTRIES.map((entry) => entry.source)]) {
    outputs.set(source, `esm/${source}`);
  }
  const modules = await bundle({
    entryPoints: [...outputs].map(([source, out]) => ({ in: `src/${source}.ts`, out })),
    chunkNames: 'esm/chunks/[hash]',
    outExtension: { '.js': '.mjs' },
    plugins: [keepNamespaces],
    mangleProps: new RegExp(`^(${INTERNAL_FIELDS.join('|')})$`),
    mangleQuoted: true,
  });
  for (const [path, text] of modules) emit(path, text);
};

// Standard Schema (standardschema.dev) is the interface that zod, ArkType and Valibot share.
import type { ShapeIssue } from '../../core/errors';

/** A schema of zod, ArkType, Valibot or any other library that implements version 1 of Standard Schema. */
export interface StandardSchema<Output = unknown> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly output: Output } | undefined;
  };
}

type Verdict =
  { readonly value: unknown; readonly issues?: undefined } | { readonly issues: readonly ShapeIssue[] };

/** What shapes use of a schema's `~standard`. */
export interface StandardProps {
  readonly vendor: string;
  validate(value: unknown): Verdict | Promise<Verdict>;
  readonly jsonSchema?: { input(options: { target: string; libraryOptions?: object }): unknown };
}

/** The `~standard` of a schema, or `undefined` for any other spec. ArkType's schemas are functions. */
export function standardPropsOf(spec: unknown): StandardProps | undefined {
  const props = (spec as Partial<StandardSchema> | undefined)?.['~standard'];
  return typeof props?.validate === 'function' ? (props as StandardProps) : undefined;
}

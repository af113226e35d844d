// Fast assignment to a property whose name is in a variable, with no generated code.
//
// An engine tunes each assignment in the source to what it has seen there. One that has only ever had one name is as
// fast as `object.name = value`, and one that has had several looks the name up in a table each time. So the same
// assignment is written out many times here, and the first fields that a program reads often get one each.

/** The assignment that all other fields share. */
export const SHARED_SITE = 0;
const LAST_SITE = 24;

let sitesTaken = 0;

/** The number of an assignment that no field has yet, while there is one. */
export function takeSite(): number {
  return sitesTaken < LAST_SITE ? ++sitesTaken : SHARED_SITE;
}

// prettier-ignore
export function assignAt(site: number, object: Record<string, unknown>, name: string, value: unknown): unknown {
  switch (site) {
    case 1: return (object[name] = value);
    case 2: return (object[name] = value);
    case 3: return (object[name] = value);
    case 4: return (object[name] = value);
    case 5: return (object[name] = value);
    case 6: return (object[name] = value);
    case 7: return (object[name] = value);
    case 8: return (object[name] = value);
    case 9: return (object[name] = value);
    case 10: return (object[name] = value);
    case 11: return (object[name] = value);
    case 12: return (object[name] = value);
    case 13: return (object[name] = value);
    case 14: return (object[name] = value);
    case 15: return (object[name] = value);
    case 16: return (object[name] = value);
    case 17: return (object[name] = value);
    case 18: return (object[name] = value);
    case 19: return (object[name] = value);
    case 20: return (object[name] = value);
    case 21: return (object[name] = value);
    case 22: return (object[name] = value);
    case 23: return (object[name] = value);
    case 24: return (object[name] = value);
    default: return (object[name] = value);
  }
}

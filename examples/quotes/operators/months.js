import { quote, qw } from "funq";

const MONTHS = qw[jan feb mar apr may jun jul aug sep oct nov dec];

/** The numbers of the months, from 1. */
export quote qmonths(...names: string[]) is qw {
  return names.map((name) => {
    const index = MONTHS.indexOf(name.slice(0, 3).toLowerCase());
    if (index < 0) throw new RangeError(`${name} is not a month.`);
    return index + 1;
  });
}

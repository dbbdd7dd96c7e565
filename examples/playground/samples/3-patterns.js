// Patterns and subsets
import { multi, subset, Int } from "funq";

subset Large of Int where it >= 1000;

multi say(0) {
  return "none";
}
multi say(n: Large) {
  return `${Math.round(n / 1000)}k`;
}
multi say(n: number) {
  return String(n);
}
multi say([only]) {
  return say(only);
}
multi say([first, second, ...rest]) {
  return `${say(first)}, ${say([second, ...rest])}`;
}
multi say({ count, unit }) {
  return `${say(count)} ${unit}`;
}

console.log(say([0, 7, 12_400]));
console.log(say({ count: 3000, unit: "stars" }));

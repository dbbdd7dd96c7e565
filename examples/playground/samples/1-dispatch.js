// Multiple dispatch
import { multi } from "funq";

class Body {}
class Ship extends Body {}
class Tanker extends Ship {}
class Rock extends Body {}

// A call runs the variant nearest to its arguments.
multi collide(_: Body, _: Body) {
  return "they bounce";
}
multi collide(_: Ship, _: Rock) {
  return "the hull cracks";
}
multi collide(_: Tanker, _: Body) {
  return "fuel spills";
}
multi collide(_: Rock, _: Rock) {
  return "gravel everywhere";
}

console.log(collide(new Ship(), new Rock()));
console.log(collide(new Tanker(), new Ship()));
console.log(collide(new Rock(), new Ship()));

// The grid shows one tie. Add a variant for
// (Tanker, Rock), and watch the red cell go.

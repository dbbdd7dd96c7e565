// Bodies drift along a line. What happens when two meet depends on the class of each.
//   funq run examples/collisions/main.js
//   funq analyse examples/collisions/world.js collide
import { Asteroid, Comet, Missile, Ship, simulate, Station } from "./world.js";

const bodies = [
  new Station("Haven", 0, 0),
  new Ship("Kestrel", 4, -2),
  new Ship("Wren", 20, 1),
  new Asteroid("Pebble", 26, -1, 1),
  new Missile("Dart", 40, 3),
  new Comet("Halley", 56, -1, 8),
  new Ship("Swift", 80, 1),
  new Asteroid("Boulder", 90, -1, 9),
];

for (const event of simulate(bodies, 8)) console.log(event);

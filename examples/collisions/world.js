import { fun, Int, multi, next } from "funq";

export class Body {
  gone = false;

  constructor(name, position, speed, mass = 1) {
    this.name = name;
    this.position = position;
    this.speed = speed;
    this.mass = mass;
  }
}
export class Ship extends Body {}
export class Station extends Body {}
export class Missile extends Body {}
export class Asteroid extends Body {}
export class Comet extends Asteroid {}

export multi fun collide(a: Body, b: Body) {
  [a.speed, b.speed] = [b.speed, a.speed];
  return `${a.name} and ${b.name} bounce`;
}

multi fun collide(station: Station, ship: Ship) {
  ship.gone = true;
  return `${ship.name} docks at ${station.name}`;
}

// A small rock fails the `where`, and falls through to the bounce.
multi fun collide(ship: Ship, rock: Asteroid where rock.mass > 5) {
  ship.gone = true;
  return `${rock.name} wrecks ${ship.name}`;
}

multi fun collide(missile: Missile, target: Body) {
  missile.gone = target.gone = true;
  return `${missile.name} destroys ${target.name}`;
}

multi fun collide(missile: Missile, comet: Comet) {
  return `${next(...)}, in a shower of ice`;
}

export fun* simulate(bodies: Body[], ticks: Int where ticks >= 0) {
  for (let tick = 1; tick <= ticks; tick++) {
    const present = bodies.filter((body) => !body.gone).sort((a, b) => a.position - b.position);
    for (const body of present) body.position += body.speed;
    for (const [index, right] of present.entries()) {
      const left = present[index - 1];
      if (left && !left.gone && left.position >= right.position) {
        yield `${tick}: ${collide(left, right)}`;
      }
    }
  }
}

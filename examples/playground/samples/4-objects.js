// Methods, roles and modifiers
import { method, role, around, before, mix } from "funq";

class Kettle {
  litres = 0;

  method fill(litres: number where litres > 0) {
    return (self.litres += litres);
  }
}

role Capped(limit: number) {
  around fill(litres) {
    return orig(Math.min(litres, limit - self.litres));
  }
}

class Small extends mix(Kettle, Capped(1.5)) {
  before fill(litres) {
    console.log(`pouring ${litres} l`);
  }
}

const kettle = new Small();
console.log(kettle.fill(1));
console.log(kettle.fill(1));

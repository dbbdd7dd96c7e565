import { fun, method } from "funq";
import type { Booking, Changes, NewBooking, Room } from "./model.ts";

export class Conflict extends Error {}

fun overlap(one: Booking, other: Booking): boolean {
  const isSamePlace = one.id !== other.id && one.room === other.room && one.day === other.day;
  return isSamePlace && one.hours[0] < other.hours[1] && other.hours[0] < one.hours[1];
}

export class Calendar {
  readonly #bookings = new Map<number, Booking>();

  method book(booking: NewBooking): Booking {
    return this.#store({ ...booking, id: this.#bookings.size + 1 });
  }

  method change(id: number, changes: Changes): Booking {
    const booking = this.#bookings.get(id);
    if (!booking) throw new Conflict(`There is no booking ${id}.`);
    const { hours = booking.hours, guests = booking.guests } = changes;
    return this.#store({ ...booking, hours, guests });
  }

  method list(room?: Room): Booking[] {
    return [...this.#bookings.values()].filter((each) => !room || each.room === room);
  }

  method #store(booking: Booking): Booking {
    const other = this.list().find((each) => overlap(each, booking));
    if (other) throw new Conflict(`The ${booking.room} is taken by booking ${other.id}.`);
    this.#bookings.set(booking.id, booking);
    return booking;
  }
}

import { fun, multi } from "funq";
import type { Calendar } from "./calendar.ts";
import type { Request, RequestTo } from "./model.ts";

multi act(calendar: Calendar, { booking }: RequestTo<"book">) {
  return calendar.book(booking);
}

multi act(calendar: Calendar, { id, changes }: RequestTo<"change">) {
  return calendar.change(id, changes);
}

multi act(calendar: Calendar, { room }: RequestTo<"list">) {
  return calendar.list(room);
}

/** The request comes straight from `JSON.parse`. This signature is all the validation that it gets. */
export fun answer(calendar: Calendar, request: Request): unknown {
  return act(calendar, request);
}

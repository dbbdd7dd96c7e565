// Checked signatures
import { fun, Int } from "funq";

fun book(
  room: "single" | "double",
  :nights: Int is coerce where nights > 0 = 1,
  :breakfast = false,
) {
  return { room, nights, breakfast };
}

console.log(book("single"));
console.log(book("double", { nights: "3" }));

// Each wrong call says what is wrong with it.
for (const wrong of [
  () => book("suite"),
  () => book("single", { nights: 0 }),
  () => book("single", { brekfast: true }),
]) {
  try {
    wrong();
  } catch (error) {
    console.warn(error.message);
  }
}

// Enforcing plain TypeScript
import "funq/enforce";

// No new syntax: the import has the annotations
// checked while the program runs.
interface Booking {
  nights: number;
  guests: { name: string }[];
}

function bill(booking: Booking): string {
  const names = booking.guests.map(({ name }) => name);
  return `${names.join(" and ")}: ${booking.nights * 90}`;
}

// JSON.parse gives `any`, so tsc lets all of these in.
for (const body of [
  '{"nights":2,"guests":[{"name":"Kim"},{"name":"Lee"}]}',
  '{"nights":"two","guests":[]}',
  '{"nights":1,"guests":[{"name":"Kim"},{"name":7}]}',
]) {
  try {
    console.log(bill(JSON.parse(body)));
  } catch (error) {
    console.warn((error as Error).message);
  }
}

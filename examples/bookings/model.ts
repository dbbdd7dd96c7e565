// Ordinary TypeScript, with no funq in it. The other files are checked by these types.
export const ROOMS = ["attic", "cellar", "library"] as const;
export type Room = (typeof ROOMS)[number];

export interface Booking {
  id: number;
  room: Room;
  day: `${number}-${number}-${number}`;
  hours: [from: number, to: number];
  guests: { name: string; email?: string }[];
}

export type NewBooking = Omit<Booking, "id">;
export type Changes = Partial<Pick<Booking, "hours" | "guests">>;

export type Request =
  | { action: "book"; booking: NewBooking }
  | { action: "change"; id: number; changes: Changes }
  | { action: "list"; room?: Room };

export type RequestTo<Action extends Request["action"]> = Extract<Request, { action: Action }>;

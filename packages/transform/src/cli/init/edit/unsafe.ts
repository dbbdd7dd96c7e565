/** An edit whose effect is not certain. It is left to the user, who is shown the message. */
export class UnsafeEdit extends Error {}

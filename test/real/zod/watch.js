// Notes the last check that failed in each test, since zod or the test may catch its error.
import { SignatureError } from "funq";
import { beforeEach } from "vitest";

let meta = {};
beforeEach(({ task }) => void (meta = task.meta));

Object.setPrototypeOf(
  SignatureError,
  class extends TypeError {
    constructor(message) {
      super(message);
      meta.violation = message;
    }
  },
);

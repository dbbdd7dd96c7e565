import type { Visitor } from "@babel/traverse";
import type { Context } from "../context.ts";

export const objectsVisitor: Visitor<Context> = {};

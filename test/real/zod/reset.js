// Gives each test file a fresh zod, which is several times quicker than a process of its own.
import { vi } from "vitest";

vi.resetModules();
delete globalThis.__zod_globalConfig;
delete globalThis.__zod_globalRegistry;

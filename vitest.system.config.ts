import { defineConfig } from "vitest/config"
import base from "./vitest.config.ts"

// The tests that need system programs: nginx, promtool, and mount as root.
export default defineConfig({
  ...base,
  test: { ...base.test, include: ["test/system/*.test.ts"], testTimeout: 60_000, hookTimeout: 120_000 }
})

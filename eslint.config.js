import js from "@eslint/js";
import globals from "globals";

const BUILD_CONSTANTS = [
  "BUILD_CORE_URL",
  "BUILD_WHOLE_CORE_URL",
  "BUILD_CORE_BASE64",
  "BUILD_WORKER_URL",
  "BUILD_WORKER_SOURCE",
];

export default [
  { ignores: ["dist/", "**/target/"] },
  js.configs.recommended,
  {
    linterOptions: { reportUnusedDisableDirectives: "error" },
    languageOptions: {
      globals: { ...globals.browser, ...Object.fromEntries(BUILD_CONSTANTS.map((name) => [name, "readonly"])) },
    },
    rules: {
      eqeqeq: ["error", "smart"],
      "no-eval": "error",
      "no-unused-vars": ["error", { ignoreRestSiblings: true }],
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  { files: ["xtask/**", "tests/**", "benches/**"], languageOptions: { globals: globals.node } },
];

import js from "@eslint/js";

// These are used in the functions that run inside the page.
export default [js.configs.recommended, { languageOptions: { globals: { document: "readonly" } } }];

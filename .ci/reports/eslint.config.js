import js from "@eslint/js";

// These are used in the functions that run inside the page.
const names = ["document", "navigator", "fetch", "DataTransfer", "DOMParser", "File"];
const globals = Object.fromEntries(names.map((name) => [name, "readonly"]));

// The type checker knows the names that a browser gives the page's scripts.
const page = { files: ["src/**"], rules: { "no-undef": "off" } };

export default [js.configs.recommended, { languageOptions: { globals } }, page];
